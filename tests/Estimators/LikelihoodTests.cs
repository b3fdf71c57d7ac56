using static Tailfit.Estimators.Tests.Plain;

namespace Tailfit.Estimators.Tests;

public class LikelihoodTests
{
    // The data of Coronel-Brizio (1994) and Bartholomew (1995); maxima recomputed in 60-digit arithmetic.
    [Theory]
    [InlineData("gev", "wind", null, 28.0947879199, 5.06476254376, -0.420105876452, -171.901762814)]
    [InlineData("gev", "waves", null, 11.3736213506, 5.64647956494, 0.0238663964749, -164.840793644)]
    [InlineData("glo", "ice", "CDAT2", 116.555783731, 18.2850778806, -0.0528613480298, -215.168673139)]
    [InlineData("glo", "ice", "CDAT14", 0.851027770677, 0.0969378643936, 0.061797438436, 6.23804816542)]
    [InlineData("glo", "ice", "CDAT23", 115.403786607, 18.6053109329, -0.280537057311, -284.92826234)]
    [InlineData("weibull3", "springs", null, 99.0109128484, 78.2400481076, 2.37546894452, -48.4513883391)]
    [InlineData("weibull3", "wire", null, 38852.2513188, 63966.9356576, 1.24438425054, -418.779307634)]
    [InlineData("weibull3", "module", null, 1.18582193394, 43.5108043516, 1.14726156258, -193.130604565)]
    [InlineData("weibull3", "glass-46", null, -3.47189533752, 4.72047965825, 21.3121163778, -2.08236103112)]
    public void Finds_the_interior_maximum(string id, string data, string? group, double location,
        double scale, double shape, double top)
    {
        Sample sample = Examples.Load(data, group);
        IDistribution fit = Best("ml", id == "gev" ? QuantileOnly.Gev : id == "glo" ? Glo : Weibull3, sample);
        Near.Relative([location, scale, shape], fit.Parameters, shape > 10 ? 1e-4 : 2e-6);
        Near.Absolute(top, fit.LogLikelihood(sample), 5e-9);
    }

    [Theory]
    [InlineData("aircon", "grows without bound as the lower end point nears the smallest value, 12")]
    [InlineData("artificial", "keeps rising as shape grows without bound")]
    public void Says_which_way_a_fit_fails(string data, string reason)
    {
        FitOutcome outcome = Fit("ml", Weibull3, Examples.Load(data));
        Assert.Equal(FitStatus.NoSolution, outcome.Status);
        Assert.Contains(reason, outcome.Reason);
        Assert.Contains("mps", outcome.Reason);
    }

    [Fact]
    public void Puts_an_end_point_of_finite_density_on_the_data()
    {
        Sample sample = Examples.Load("wind");
        double least = sample.Values[0], most = sample.Values[^1], mean = sample.Values.ToArray().Average();
        Near.Relative([least, mean - least], Best("ml", Exponential, sample).Parameters, 1e-6);
        Assert.Equal(least, Best("ml", Exponential, sample).Parameters[0]);
        Near.Relative([least, most], Best("ml", Uniform, sample).Parameters, 1e-14);
        Near.Relative([3, most], Best("ml", Uniform, sample, Fix(("lower", 3))).Parameters, 1e-14);
        Near.Relative(Best("ml", Gpa, sample, Fix(("location", least))).Parameters, Best("ml", Gpa, sample).Parameters, 1e-6);
        Assert.Contains("lower end point", Fit("ml", Gpa, sample).Warnings[0]);
    }

    [Fact]
    public void Stops_on_a_closed_bound()
    {
        Sample sample = Examples.Load("aircon");
        IDistribution fit = Best("ml", SkewLogistic, sample);
        Near.Relative([12, (sample.Values.ToArray().Average() - 12) / 2, 1], fit.Parameters, 1e-6);
    }

    // Roots of the score equations, by mpmath at 30 digits.
    [Fact]
    public void Uses_censoring_of_every_kind()
    {
        Near.Relative(
            [49.3466898736, 1.18011133449], Best("ml", Weibull, Sample.Of([12, 19, 31, 44, 58],
                [CensoredGroup.Below(10, 2), new(20, 40, 3), CensoredGroup.Above(60, 4)])).Parameters, 1e-6);
        Near.Relative([356797.111394, 0.963666813947],
            Best("ml", Weibull, Sample.Of([3, 7, 8, 15], [CensoredGroup.Above(20, 50_000)])).Parameters, 1e-6);
        Near.Relative(
            [23.2933594599, 2.27711054943], Best("ml", Weibull, Sample.Of([],
                [CensoredGroup.Below(10, 5), new(10, 20, 16), new(20, 30, 12), CensoredGroup.Above(30, 7)])).Parameters, 1e-6);
    }

    [Fact]
    public void Fits_tight_data() =>
        Near.Relative([500.072624292, 14286.0328826],
            Best("ml", Weibull, Sample.Of(500.01, 500.03, 500.04, 500.08, 500.11)).Parameters, 1e-5);

    [Fact]
    public void Finds_a_maximum_at_a_kink()
    {
        // With the location at 0 the counts are geometric, with the ratio 20/60; it falls whichever way the location moves.
        IDistribution fit = Best("ml", Exponential, Sample.Of([], [new(0, 1, 27), new(1, 2, 8), new(2, 3, 3), new(3, 4, 2)]));
        Near.Absolute([0, 1 / Math.Log(3)], fit.Parameters, 1e-7);
    }

    [Fact]
    public void Returns_fixed_values_exactly()
    {
        Sample sample = Examples.Load("wind");
        double[] values = sample.Values.ToArray();
        IDistribution normal = Best("ml", Normal, sample, Fix(("mean", 30.1)));
        Assert.Equal(30.1, normal.Parameters[0]);
        Near.Relative(Math.Sqrt(values.Average(x => (x - 30.1) * (x - 30.1))), normal.Parameters[1], 1e-7);
        Near.Relative([values.Average(), 7.3], Best("ml", Normal, sample, Fix(("sd", 7.3))).Parameters, 1e-7);
        Near.Relative([29.4485154443, 6.72883887446, 0], Best("ml", QuantileOnly.Gev, sample, Fix(("k", 0))).Parameters, 1e-7);
        Assert.Equal([0.1, 0.7], Best("ml", Normal, sample, Fix(("mean", 0.1), ("sd", 0.7))).Parameters.ToArray());
    }

    [Fact]
    public void Mends_a_start_that_misses_the_data()
    {
        Sample sample = Examples.Load("wind");
        foreach (IDistribution start in new[] { QuantileOnly.Gev.Create(30, 3, 0.6), QuantileOnly.Gev.Create(1e4, 1, -0.5) })
        {
            Near.Relative(-0.420105876452, Best("ml", QuantileOnly.Gev, sample, new() { Start = start }).Parameters[2], 2e-6);
        }
    }

    [Fact]
    public void Explains_data_that_no_member_can_fit()
    {
        Assert.StartsWith("2 zeros rule out plain-weibull", Fit("ml", Weibull, Sample.Of(0, 0, 1, 2, 5)).Reason);
        Assert.StartsWith("1 negative value rules out", Fit("ml", Weibull, Sample.Of(-1, 1, 2, 5)).Reason);
        Assert.Contains("end point 2", Fit("ml", Weibull3, Sample.Of(1, 3, 4, 5), Fix(("location", 2))).Reason);
        Assert.Contains("above a limit", Fit("ml", Weibull, Sample.Of([], [CensoredGroup.Above(5, 9)])).Reason);
        Assert.Equal(FitStatus.NoSolution, Fit("ml", Weibull, Sample.Of([5], [CensoredGroup.Above(3, 9)])).Status);
        Assert.Equal(FitStatus.NoSolution,
            Fit("ml", Glo, Sample.Of([], [CensoredGroup.Below(1, 4), new(1, 2, 5), CensoredGroup.Above(2, 9)])).Status);
    }

    [Fact]
    public void Can_be_cancelled() => Assert.Throws<OperationCanceledException>(
        () => Fit("ml", Glo, Examples.Load("wind"), new() { Cancellation = new CancellationToken(canceled: true) }));
}
