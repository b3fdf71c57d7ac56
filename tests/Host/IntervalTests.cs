using MathNet.Numerics.Distributions;

namespace Tailfit.Host.Tests;

public class IntervalTests
{
    private static readonly AnalysisOptions Untested = new() { Tests = [] };

    [Fact]
    public void The_bootstrap_gives_the_exact_intervals_of_a_normal_sample()
    {
        Sample springs = Examples.Load("springs");
        FitResult fit = Bundled.Fit(springs, Untested with { Families = ["normal"], Methods = ["ml"], Probabilities = [0.5], Replicates = 20_000 });

        // Student's and the χ² interval, for n = 10, mean 168.3 and s² = 1098.9; the tolerances are four sampling errors.
        double half = StudentT.InvCDF(0, 1, 9, 0.95) * Math.Sqrt(1098.9 / 10);
        Near.Absolute([168.3 - half, 168.3 + half], [fit.Quantiles[0].Lower.Value, fit.Quantiles[0].Upper.Value], 0.85);
        Interval sd = fit.ParameterIntervals["sd"];
        Near.Relative([Math.Sqrt(9 * 1098.9 / ChiSquared.InvCDF(9, 0.95)), Math.Sqrt(9 * 1098.9 / ChiSquared.InvCDF(9, 0.05))], [sd.Lower, sd.Upper], 0.021);
    }

    [Fact]
    public void The_delta_and_profile_intervals_of_a_normal_sample_are_their_closed_forms()
    {
        AnalysisOptions options = Untested with { Families = ["normal"], Methods = ["ml"], Probabilities = [0.99], Interval = IntervalMethod.Delta };
        double sd = Math.Sqrt(1098.9 * 0.9), z = Normal.InvCDF(0, 1, 0.99), multiple = Normal.InvCDF(0, 1, 0.95);
        FitResult delta = Bundled.Fit(Examples.Load("springs"), options);
        Near.Relative([sd / Math.Sqrt(10), sd / Math.Sqrt(20)], [.. delta.StandardErrors.Values], 1e-5);
        Near.Relative(168.3 + (z * sd) + (multiple * sd * Math.Sqrt((1 + (z * z / 2)) / 10)), delta.Quantiles[0].Upper.Value, 1e-5);

        FitResult profile = Bundled.Fit(Examples.Load("springs"), options with { Interval = IntervalMethod.Profile });
        Near.Relative(168.3 + (sd * Math.Sqrt(Math.Exp(multiple * multiple / 10) - 1)), profile.ParameterIntervals["mean"].Upper, 1e-5);
    }

    [Theory]
    [InlineData("gev", "lmom")]
    [InlineData("gamma", "lmom")]
    [InlineData("kappa", "lmom")]
    [InlineData("gld-fkml", "moments")]
    public void Intervals_follow_a_change_of_units(string family, string method)
    {
        AnalysisOptions options = Untested with { Families = [family], Methods = [method], Replicates = 39 };
        double[] Ends(double unit) =>
            [.. Bundled.Fit(Examples.Load("waves").Standardize(0, unit), options).Quantiles.SelectMany(q => new[] { q.Lower.Value * unit, q.Upper.Value * unit })];
        Near.Relative(Ends(1), Ends(1e-7), 1e-6);
    }

    [Fact]
    public void A_method_that_does_not_apply_says_so_and_substitutes_nothing()
    {
        FitResult fit = Bundled.Fit(Examples.Load("wind"), Untested with { Families = ["gev"], Interval = IntervalMethod.Profile });
        Assert.Null(fit.Quantiles[0].Upper);
        Assert.Contains(fit.Warnings, warning => warning.Contains("needs a fit by ml", StringComparison.Ordinal));
    }

    [Fact]
    public void The_default_interval_of_a_rare_quantile_misses_about_as_often_above_as_below()
    {
        const string spec = """
            { "replicates": 600, "bootstrapReplicates": 99, "sizes": 50, "probabilities": 0.99, "measures": "coverage", "estimators": "lmom",
              "parents": { "family": "gev", "parameters": { "location": 100, "scale": 30, "k": -0.1 } } }
            """;
        StudyRow[] misses = [.. Study.Parse(spec, Bundled.Host.Catalog).Run().Rows.Where(row => row is { Subject: "p=0.99", Measure: not "coverage" })];

        // 5% on each side, within 3.5 sampling errors. A percentile interval misses above 13% of the time.
        Near.Absolute([0.05, 0.05], [.. misses.Select(row => row.Value)], 3.5 * Math.Sqrt(0.05 * 0.95 / 600));
    }
}
