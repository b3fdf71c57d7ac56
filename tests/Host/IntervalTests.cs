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
    public void A_family_near_its_limit_law_has_no_wider_interval_than_the_family_that_contains_it()
    {
        // The three-parameter Weibull is the part of the GEV for minima that has a floor, so its tail is never the heavier.
        Sample strengths = Sample.Of([.. Enumerable.Range(1, 60).Select(i => 100 * Math.Pow(-Math.Log(1 - ((i - 0.5) / 60)), 1 / 25.0))]);
        double Lower(string family) =>
            Bundled.Fit(strengths, Untested with { Families = [family], Tail = Tail.Lower, Probabilities = [0.01] }).Quantiles[0].Lower.Value;
        Assert.InRange(Lower("weibull3"), Lower("gev-min"), 83);
    }

    [Fact]
    public void A_method_that_does_not_apply_says_so_and_substitutes_nothing()
    {
        FitResult fit = Bundled.Fit(Examples.Load("wind"), Untested with { Families = ["gev"], Interval = IntervalMethod.Profile });
        Assert.Null(fit.Quantiles[0].Upper);
        Assert.Contains(fit.Warnings, warning => warning.Contains("needs a fit by ml", StringComparison.Ordinal));
    }

    [Fact]
    public void Too_few_replicates_for_the_level_are_named_as_the_cause()
    {
        FitResult fit = Bundled.Fit(Examples.Load("wind"), Untested with { Families = ["gev"], Level = 0.99, Replicates = 19 });
        Assert.Contains("There are no intervals. 19 replicates are too few for a level of 0.99, which needs at least 199.", fit.Warnings);
    }

    [Fact]
    public void A_test_that_ends_at_a_set_time_has_honest_intervals_near_an_abrupt_end()
    {
        const string spec = """
            { "replicates": 400, "bootstrapReplicates": 39, "sizes": 25, "probabilities": 0.1, "measures": "coverage", "estimators": "ml",
              "parents": { "family": "exponential", "parameters": { "location": 100, "scale": 100 }, "censoring": { "above": 250 } } }
            """;
        double[] misses = [.. Study.Parse(spec, Bundled.Host.Catalog).Run().Rows.Where(row => row.Measure.StartsWith("truth", StringComparison.Ordinal))
            .Select(row => row.Value)];

        // 5% on each side for both parameters and the quantile. The profile likelihood misses the quantile 26% of the time.
        Near.Absolute([.. Enumerable.Repeat(0.05, 6)], misses, 3.5 * Math.Sqrt(0.05 * 0.95 / 400));
    }

    [Fact]
    public void With_several_censoring_times_the_interval_of_an_end_point_stays_below_the_data()
    {
        Sample sample = Sample.Of([101, 104, 117, 125, 136, 159, 181, 198], [CensoredGroup.Above(120, 2), CensoredGroup.Above(200, 4)]);
        FitResult fit = Bundled.Fit(sample, Untested with { Families = ["exponential"], Replicates = 199 });
        Assert.Equal("bootstrap", fit.IntervalMethod);
        Assert.InRange(fit.ParameterIntervals["location"].Upper, 98, 101);
        Assert.Contains(
            Bundled.Fit(sample, Untested with { Families = ["exponential"], Interval = IntervalMethod.Profile }).Warnings,
            warning => warning.Contains("profile intervals are too short", StringComparison.Ordinal));
    }

    [Fact]
    public void A_kink_in_the_density_gives_no_standard_error_that_is_far_too_small()
    {
        IFamily laplace = Family.FromQuantile("laplace", "Laplace", [Parameter.Location(), Parameter.Scale()], (p, v) =>
            v[0] + (v[1] * (p.Lower < 0.5 ? Math.Log(2 * p.Lower) : -Math.Log(2 * p.Upper))));
        IFitter fitter = Bundled.Host.Catalog.FindFitter(laplace, "ml");
        Assert.All(Enumerable.Range(0, 10), seed =>
        {
            double[] values = new double[41];
            laplace.Create(0, 1).Draw(new RandomSource(seed), values);
            var model = new FittedModel(laplace, fitter, FitOptions.Default, Sample.Of(values), fitter.Fit(laplace, Sample.Of(values), FitOptions.Default).Best);

            // The median's standard error is scale/√n.
            Covariance covariance = StandardErrors.CovarianceOf(model);
            Assert.True(covariance.Matrix is null || Math.Sqrt(41 * covariance.Matrix[0][0]) > 0.5 * model.Distribution.Parameters[1]);
        });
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
