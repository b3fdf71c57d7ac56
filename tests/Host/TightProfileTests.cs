using MathNet.Numerics.Distributions;

namespace Tailfit.Host.Tests;

/// <summary>Profile intervals of data whose spread is small beside their distance from zero.</summary>
public class TightProfileTests
{
    private static readonly AnalysisOptions Profile = new() { Tests = [], Methods = ["ml"], Probabilities = [0.1], Interval = IntervalMethod.Profile };

    [Fact]
    public void Grouped_data_have_the_interval_that_a_direct_search_gives()
    {
        long[] counts = [3, 10, 16, 9, 2];
        Sample grouped = Sample.Of([], counts.Select((count, i) => new CensoredGroup(57.5 + i, 58.5 + i, count)));
        QuantileResult quantile = Bundled.Fit(grouped, Profile with { Families = ["lognormal"] }).Quantiles[0];

        // From the likelihood written in the quantile and sdlog, maximized over sdlog and solved for a fall of 1.3528.
        Near.Absolute([58.3329, 59.0366], [quantile.Lower.Value, quantile.Upper.Value], 1e-4);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(1e5)]
    public void The_median_of_a_lognormal_has_its_closed_form(double centre)
    {
        double[] values = Draw(centre, 1), logs = Array.ConvertAll(values, Math.Log);
        QuantileResult median = Bundled.Fit(Sample.Of(values), Profile with { Families = ["lognormal"], Probabilities = [0.5] }).Quantiles[0];

        // The profile of a normal mean falls by n/2 ln(1 + d²/s²) at a distance d.
        double mean = logs.Average(), variance = logs.Average(log => Math.Pow(log - mean, 2));
        double half = Math.Sqrt(variance * (Math.Exp(ChiSquared.InvCDF(1, 0.9) / logs.Length) - 1));
        Near.Absolute([Math.Exp(mean - half), Math.Exp(mean + half)], [median.Lower.Value, median.Upper.Value], 1e-4);
    }

    [Theory]
    [InlineData("lognormal")]
    [InlineData("weibull")]
    [InlineData("gamma")]
    [InlineData("log-pearson3")]
    [InlineData("gev")]
    public void Every_interval_of_grouped_data_holds_its_estimate(string family) => Assert.All(Enumerable.Range(0, 6), seed =>
    {
        Sample grouped = Sample.Of([], Sample.Of(Draw(seed % 2 == 0 ? 60 : 1e4, seed)).Round(new Rounding(1)).Censored.ToArray());
        FitResult fit = Bundled.Fit(grouped, Profile with { Families = [family] });
        Assert.InRange(fit.Quantiles[0].Value - fit.Quantiles[0].Lower.Value, 0.1, 1);
        Assert.InRange(fit.Quantiles[0].Upper.Value - fit.Quantiles[0].Value, 0.1, 1);
        Assert.All(fit.ParameterIntervals, pair => Assert.True(pair.Value.Contains(fit.Parameters[pair.Key]), $"{pair}"));
    });

    private static double[] Draw(double centre, int seed)
    {
        double[] values = new double[40];
        Bundled.Host.Catalog.GetFamily("normal").Create(centre, 1).Draw(new RandomSource(seed), values);
        return values;
    }
}
