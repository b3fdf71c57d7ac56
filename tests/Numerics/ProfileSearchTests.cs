namespace Tailfit.Numerics.Tests;

public class ProfileSearchTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Every_maximum_is_found_and_the_highest_comes_first(int side)
    {
        // In t = ln(1 + |x|), sin t + t/2 peaks where cos t = −1/2.
        ProfileMaxima search = InLogarithm(t => (Math.Sin(t) + (t / 2), Math.Cos(t) + 0.5), side * 1e5);
        double[] expected = [side * (Math.Exp(8 * Math.PI / 3) - 1), side * (Math.Exp(2 * Math.PI / 3) - 1)];
        Near.Relative(expected, [.. search.Maxima.Select(maximum => maximum.Argument)], 1e-12);
        Assert.Equal((0, side * 1.5), search.First);
        Assert.Equal(1, search.FirstTrend);
    }

    [Fact]
    public void A_shallow_maximum_between_two_rising_points_is_found()
    {
        ProfileMaxima search = InLogarithm(t => ((Math.Pow(t - 1.9, 3) / 3) - (1e-4 * t), Math.Pow(t - 1.9, 2) - 1e-4), 100);
        Near.Relative(Math.Exp(1.89) - 1, Assert.Single(search.Maxima).Argument, 1e-10);
    }

    [Fact]
    public void Rounding_noise_makes_no_maximum()
    {
        ProfileMaxima search = InLogarithm(t => (5, 1e-14 * Math.Sin(7 * t)), 1e9);
        Assert.Empty(search.Maxima);
        Assert.Equal(0, search.FirstTrend);
    }

    [Fact]
    public void A_threshold_may_pass_a_censoring_limit_but_not_a_whole_range()
    {
        Sample sample = Sample.Of([5, 6], [new CensoredGroup(1, 4), CensoredGroup.Above(9), CensoredGroup.Below(20)]);
        Assert.Equal((4, 9), (new ThresholdProfile(sample).Origin, new ThresholdProfile(sample, upperEnd: true).Origin));
        Assert.Equal(4 - 8, new ThresholdProfile(sample).Threshold(2));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.00099)]
    [InlineData(-0.00101)]
    [InlineData(0.05)]
    public void The_transform_agrees_with_its_power_series(double c)
    {
        const double Z = 0.8;
        double Derivative(int order) => Enumerable.Range(order, 30).Sum(j =>
            Math.Pow(-Z, j) * Z / (j + 1) * Math.Pow(c, j - order) * (order > 0 ? j : 1) * (order > 1 ? j - 1 : 1));
        (Lanes4 value, Lanes4 slope, Lanes4 bend) = ThresholdProfile.Transform(c, VectorMath.Load<Lanes4>([Z], 0));
        Near.Relative(Derivative(0), First(value), 1e-15);
        Near.Relative(Derivative(1), First(slope), 1e-12);
        Near.Relative(Derivative(2), First(bend), 1e-8);
    }

    private static double First<T>(T lanes)
        where T : unmanaged, ILanes<T> => lanes[0];

    private static ProfileMaxima InLogarithm(Func<double, (double Value, double Slope)> criterion, double last) => new(
        x => criterion(Math.Log(1 + Math.Abs(x))) is var (value, slope)
            ? (value, slope / (Math.Sign(last) + x))
            : default, last, last);
}
