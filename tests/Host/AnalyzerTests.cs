namespace Tailfit.Host.Tests;

public class AnalyzerTests
{
    private static readonly AnalysisOptions Quick = new() { Replicates = 99, Interval = IntervalMethod.None };

    [Fact]
    public void Llano_gives_both_GLD_roots_and_says_that_the_fit_ends_below_the_largest_flood()
    {
        // Exact roots of the L-moment equations of Asquith (2007), in 40-digit arithmetic.
        FitResult fit = Bundled.Fit(Examples.Load("llano"), Bundled.Bare with { Families = ["gld"], Probabilities = [0.98] });
        Near.Relative([4384.2766729, 0.000225969963385, 6.69687988487, 0.117904093058], [.. fit.Parameters.Values], 1e-8);
        Near.Relative([138.85055868, 0.000175390296981, 5.47754205243, 307.993127452], [.. Assert.Single(fit.Alternatives).Parameters.Values], 1e-8);
        Near.Relative(5459.45937449, Assert.Single(fit.Quantiles).Value, 1e-8);
        Assert.Equal((false, false, null, 50), (fit.CoversData, fit.Acceptable, fit.LogLikelihood, fit.Quantiles[0].ReturnPeriod));
        Assert.Contains("The fit ends at 8810, below the largest observation (9033): 1 observation is impossible under it.", fit.Warnings);
    }

    [Fact]
    public void A_family_with_only_a_quantile_function_is_fitted_tested_and_given_intervals()
    {
        var analyzer = new Analyzer(Bundled.Host.Catalog.With(new PlainGev()));
        var options = new AnalysisOptions { Families = ["plain-gev"], Methods = ["ml"], Replicates = 39 };
        FitResult fit = analyzer.Analyze(Bundled.Series("wind"), options).Fits[0];

        // The GEV's maximum for the wind data of Coronel Brizio (1994), in 60-digit arithmetic.
        Near.Relative([28.0947879199, 5.06476254376, -0.420105876452], [.. fit.Parameters.Values], 1e-5);
        Near.Relative(0.160029641671, fit.Tests[0].Statistic.Value, 1e-5);
        Assert.InRange(fit.Tests[0].PValue.Value, 0.7, 1);
        Assert.All(fit.Quantiles, quantile => Assert.InRange(quantile.Value, quantile.Lower.Value, quantile.Upper.Value));
    }

    [Fact]
    public void The_default_run_leads_with_fits_that_pass_and_cover_the_data()
    {
        SeriesResult result = Bundled.Analyzer.Analyze(Bundled.Series("llano"), Quick);
        FitResult[] solved = [.. result.Fits.Where(fit => fit.Status == FitStatus.Ok)];
        Assert.Equal(Enumerable.Range(1, solved.Length), solved.Select(fit => fit.Rank.Value));
        Assert.Equal(solved.OrderByDescending(fit => fit.Acceptable), solved);
        Assert.All(solved, fit => Assert.Equal(fit.CoversData.Value && fit.Tests[0].PValue > 0.05, fit.Acceptable));
        Assert.DoesNotContain(result.Fits, fit => fit.Status == FitStatus.Failed);
        Assert.Equal(solved.Where(fit => fit.Pooled).Select(fit => fit.Family), result.Design.Families);
        Assert.All(solved.Where(fit => fit.Pooled), fit => Assert.True(fit.Acceptable));
        Assert.StartsWith("Recommended: the 1-in-10 value is", result.Summary);
    }

    [Fact]
    public void When_no_fit_passes_the_summary_says_so() => Assert.StartsWith(
        "No fit passes", Bundled.Analyzer.Analyze(Bundled.Series("llano"), Quick with { Families = ["normal", "uniform"] }).Summary);

    [Fact]
    public void Too_few_replicates_to_reject_a_fit_do_not_pass_it()
    {
        FitResult fit = Bundled.Fit(Examples.Load("llano"), Quick with { Families = ["gev"], Replicates = 15 });
        Assert.Null(fit.Acceptable);
        Assert.Contains(fit.Warnings, warning => warning.Contains("fewer than 19 replicates", StringComparison.Ordinal));
    }

    [Fact]
    public void An_outlier_and_an_estimate_outside_its_interval_are_both_pointed_out()
    {
        double[] values = [410, 432, 455, 470, 441, 463, 428, 450, 447, 439, 458, 436, 444, 452, 4490];
        SeriesResult result = Bundled.Analyzer.Analyze(values, new() { Families = ["gld-fkml"], Replicates = 99 });
        Assert.Contains("4490 lies far from all the others", Assert.Single(result.Notes));
        Assert.Contains("lies outside its own interval", result.Summary);
    }

    [Fact]
    public void Zeros_are_noted_and_a_negative_design_value_does_not_lead()
    {
        double[] flows = [0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11];
        AnalysisOptions options = Bundled.Bare with { Families = ["normal", "gamma"], Methods = ["lmom"], Tail = Tail.Lower };
        SeriesResult result = Bundled.Analyzer.Analyze(flows, options);
        Assert.StartsWith("2 of the 12 values are zero, which a continuous family cannot explain.", Assert.Single(result.Notes));
        Assert.True(result.Fits[1].Score < result.Fits[0].Score && result.Fits[1].Quantiles[^1].Value < 0);
    }

    [Fact]
    public void A_life_beyond_the_end_of_the_test_is_called_an_extrapolation() => Assert.Contains(
        "beyond the end of the test",
        Bundled.Analyzer.Analyze(
            new Series("x", Sample.SmallestOf([300, 500, 650], 1000)), Quick with { Families = ["weibull"], Tail = Tail.Lower }).Summary);

    [Fact]
    public void Information_criteria_use_the_maximum_likelihood_whatever_the_method()
    {
        AnalysisOptions options = Bundled.Bare with { Families = ["gumbel", "gev"], Methods = ["lmom"] };
        double[] Scores(RankingRule rule) =>
            [.. Bundled.Analyzer.Analyze(Bundled.Series("wind"), options with { Ranking = rule }).Fits.Select(fit => fit.Score.Value)];

        // The maxima for the wind data in 60-digit arithmetic: −171.901762814 for the GEV, −179.295416332 for the Gumbel.
        Near.Absolute([343.803525628 + (300.0 / 46), 358.590832664 + (200.0 / 47)], Scores(RankingRule.Aicc), 1e-6);
        Near.Absolute([343.803525628 + (3 * Math.Log(50)), 358.590832664 + (2 * Math.Log(50))], Scores(RankingRule.Bic), 1e-6);
    }

    [Fact]
    public void A_fit_without_a_mean_is_flagged()
    {
        FitResult fit = Bundled.Fit(Examples.Load("llano"), Bundled.Bare with { Families = ["gev"], Methods = ["ml"] });
        Assert.Contains(fit.Warnings, warning => warning.StartsWith("The fit has no mean", StringComparison.Ordinal));
    }

    [Fact]
    public void Censoring_or_a_fixed_parameter_makes_ml_the_default()
    {
        AnalysisOptions weibull = Bundled.Bare with { Families = ["weibull"] };
        Assert.Equal("ml", Bundled.Fit(Sample.SmallestOf([3, 5, 6, 9], 12), weibull).Method);

        // With shape 1 the Weibull is the exponential, whose scale is the mean.
        FitResult known = Bundled.Fit(Sample.Of(3, 5, 7, 9), weibull with { Fixed = new Dictionary<string, double> { ["shape"] = 1 } });
        Assert.Equal(("ml", "shape"), (known.Method, Assert.Single(known.Fixed)));
        Near.Relative(6, known.Parameters["scale"], 1e-7);
    }

    [Fact]
    public void The_lower_tail_turns_return_periods_round()
    {
        AnalysisOptions options = Bundled.Bare with { Families = ["weibull"], Tail = Tail.Lower, ReturnPeriods = [20], Probabilities = [0.1] };
        FitResult fit = Bundled.Fit(Examples.Load("glass-63"), options);
        Assert.Equal([(0.05, 20), (0.1, 10)], fit.Quantiles.Select(quantile => (quantile.P, quantile.ReturnPeriod)));
        Near.Relative(fit.Parameters["scale"] * Math.Pow(-Math.Log(0.9), 1 / fit.Parameters["shape"]), fit.Quantiles[1].Value, 1e-13);
    }

    [Fact]
    public void A_series_gets_the_same_result_alone_in_a_batch_and_on_any_threads()
    {
        var options = new AnalysisOptions { Families = ["gev", "kappa"], Replicates = 59, PValueMethod = PValueMethod.Bootstrap };
        static string Figures(SeriesResult series) => string.Join(
            '|', series.Fits.Select(fit => $"{fit.Family} {string.Concat(fit.Tests.Select(test => test.PValue))} {string.Join(' ', fit.Quantiles)}"));
        Series[] batch = [Bundled.Series("waves"), new("flat", Sample.Of(2, 2, 2, 2, 2)), Bundled.Series("wind")];
        SeriesResult[] together = [.. Bundled.Analyzer.AnalyzeAll(batch, options with { Threads = 5 })];
        Assert.Equal(["waves", "flat", "wind"], together.Select(series => series.Name));
        Assert.Contains("All 5 values of flat are equal", together[1].Error);
        Assert.Equal(Figures(Bundled.Analyzer.Analyze(batch[2], options with { Threads = 1 })), Figures(together[2]));
        Assert.NotEqual(Figures(Bundled.Analyzer.Analyze(batch[2], options with { Seed = 2 })), Figures(together[2]));
    }

    [Fact]
    public void A_long_batch_keeps_its_order_and_reports_progress()
    {
        var progress = new LastReport();
        IEnumerable<Series> batch = Enumerable.Range(0, 3000).Select(i => new Series($"s{i}", Sample.Of(i, i + 1, i + 2)));
        double[] means = [.. Bundled.Analyzer.AnalyzeAll(batch, Bundled.Bare with { Families = ["normal"] }, progress).Select(s => s.Fits[0].Parameters["mean"])];
        Assert.Equal(Enumerable.Range(1, 3000).Select(i => (double)i), means);
        Assert.Equal(new AnalysisProgress(3000, 3000), progress.Value);
    }

    [Fact]
    public void Bad_requests_name_their_cause()
    {
        static string Refusal(AnalysisOptions options, Series series = null) =>
            Assert.Throws<InputException>(() => Bundled.Analyzer.Analyze(series ?? Bundled.Series("wind"), options)).Message;
        Assert.Contains("no family 'gev2'", Refusal(new() { Families = ["gev2"] }));
        Assert.Contains("no method 'mle'", Refusal(new() { Methods = ["mle"] }));
        Assert.Contains("For 99% write 0.99", Refusal(new() { Probabilities = [99] }));
        Assert.Contains("no parameter 'xi' to fix", Refusal(new() { Families = ["gev"], Fixed = new Dictionary<string, double> { ["xi"] = 0 } }));
        Assert.Contains("2 usable values, and 2 are missing", Refusal(new() { Families = ["gev"] }, new Series("x", Sample.Of(1, 2)) { Missing = 2 }));
    }

    [Fact]
    public void Matching_finds_the_FPLD_approximations_of_the_normal()
    {
        // Mahdi and Cadogan (2013), section 5, recomputed in 40-digit arithmetic.
        FitResult fit = Bundled.Analyzer.Match([0, 1 / Math.Sqrt(Math.PI), 0, 0.122601719541, 0], new() { Families = ["fpld"], Methods = ["lmom"] }).Fits[0];
        Near.Absolute([0, 1.37938429624, 0, 0.141613537879, 0.141613537879], [.. fit.Parameters.Values], 1e-8);
        Near.Relative(4.25571903356, Assert.Single(fit.Alternatives).Parameters["lambda4"], 1e-8);
    }

    private sealed class PlainGev : IPlugin
    {
        public string Name => "Plain";

        public IEnumerable<IFamily> Families => [QuantileOnly.Gev];
    }

    private sealed class LastReport : IProgress<AnalysisProgress>
    {
        public AnalysisProgress Value { get; private set; }

        public void Report(AnalysisProgress value) => Value = value;
    }
}
