namespace Tailfit.Numerics.Tests;

public class SimulationTests
{
    private static readonly IDistribution Logistic = QuantileOnly.Logistic.Create(0, 1);

    [Fact]
    public void Replicates_do_not_depend_on_the_thread_count()
    {
        static double[] On(int threads) => Replicates.Run(5000, new SimulationOptions { Threads = threads }, random => random.NextUniform());
        double[] values = On(1);
        Assert.Equal(values, On(7));

        // A uniform law has l1 = 1/2 and l2 = 1/6; the tolerance is four standard errors of the mean.
        Near.Absolute([0.5, 1.0 / 6], SampleStatistics.LMoments(Sample.Of(values).Values, 2), 4 / Math.Sqrt(12 * 5000));
    }

    [Fact]
    public void A_type_II_sample_keeps_its_counts()
    {
        Sample drawn = new Resampler(Sample.SmallestOf([1, 2, 3], 10)).Draw(Logistic, new RandomSource());
        Assert.Equal((true, 3, 10), (drawn.IsTypeII, drawn.Values.Length, drawn.Count));
    }

    [Fact]
    public void Fixed_limits_censor_every_unit()
    {
        Sample original = Sample.Of([-0.5, 0, 0.5, 1], [CensoredGroup.Above(1, 3), CensoredGroup.Below(-1, 3)]);
        Sample[] drawn = Redraw(original);
        Assert.All(drawn, sample => Assert.All(sample.Values.ToArray(), value => Assert.InRange(value, -1, 1)));
        Near.Absolute(2 / (1 + Math.E), drawn.Average(sample => sample.CensoredCount / 10.0), 4 * 0.5 / Math.Sqrt(10 * drawn.Length));
    }

    [Fact]
    public void Historic_years_keep_their_threshold()
    {
        Sample[] drawn = Redraw(Sample.Of(-1, 0, 3).WithHistoricPeriod(new(50, 2, [2.5, 4])));
        Assert.All(drawn, sample => Assert.Equal((53, 3), (sample.Count, sample.Values.Length - sample.Historic.Peaks.Count)));
        Near.Absolute(50 * Logistic.Survival(2), drawn.Average(sample => sample.Historic.Peaks.Count), 4 * 2.3 / Math.Sqrt(drawn.Length));
    }

    [Fact]
    public void Grouped_data_are_drawn_in_the_same_classes()
    {
        Sample[] drawn = Redraw(Sample.Of([], [CensoredGroup.Below(-1, 2), new(-1, 0, 3), new(0, 2, 4), CensoredGroup.Above(2)]));
        Assert.All(drawn, sample => Assert.Equal(10, sample.CensoredCount));
        Assert.Equal(
            [(double.NegativeInfinity, -1), (-1, 0), (0, 2), (2, double.PositiveInfinity)],
            drawn.SelectMany(sample => sample.Censored.ToArray()).Select(group => (group.Lower, group.Upper)).Distinct().Order());
    }

    private static Sample[] Redraw(Sample original)
    {
        var resampler = new Resampler(original);
        return Replicates.Run(1000, new SimulationOptions(), random => resampler.Draw(Logistic, random));
    }
}
