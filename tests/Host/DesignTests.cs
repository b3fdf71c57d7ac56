using Normal = MathNet.Numerics.Distributions.Normal;

namespace Tailfit.Host.Tests;

public class DesignTests
{
    private static readonly string[] Simple =
        ["normal", "lognormal", "gamma", "logistic", "exponential", "uniform", "gumbel", "gumbel-min", "weibull", "gev", "glo", "gpa", "gno"];

    private static readonly AnalysisOptions Quick = new() { Families = Simple, Replicates = 99 };

    [Fact]
    public void The_wind_record_is_not_left_to_the_exponential()
    {
        SeriesResult result = Bundled.Analyzer.Analyze(Bundled.Series("wind"), Quick);
        QuantileResult design = result.Design.Quantiles[1];

        // Of the four fits that pass the exponential ranks first, with 75.6; the others give 86.7, 88.6 and 89.1.
        Assert.Equal(["exponential", "gev", "gno", "glo"], result.Design.Families);
        Assert.Equal(result.Fits.Single(fit => fit.Family == "gev").Quantiles[1].Value, design.Value);
        Assert.True(result.Fits[0].Quantiles[1].Upper < 98.19 && design.Upper > 150);
        Assert.StartsWith("Recommended: the 1-in-10 value is", result.Summary);
    }

    [Fact]
    public void With_one_family_the_design_is_that_fits_and_a_comparison_leaves_its_figures_alone()
    {
        var options = new AnalysisOptions { Families = ["gev"], Values = [80] };
        SeriesResult alone = Bundled.Analyzer.Analyze(Bundled.Series("wind"), options);
        Assert.Equal(alone.Fits[0].Quantiles, alone.Design.Quantiles);
        Assert.Equal(alone.Fits[0].Exceedances, alone.Design.Exceedances);
        SeriesResult compared = Bundled.Analyzer.Analyze(Bundled.Series("wind"), options with { Families = ["gev", "glo"] });
        Assert.Equal(alone.Fits[0].Quantiles, compared.Fits.Single(fit => fit.Family == "gev").Quantiles);
    }

    [Fact]
    public void Fits_that_agree_keep_their_interval_and_one_that_dissents_is_heard()
    {
        static ConfidenceDistribution Law(double mean) =>
            ConfidenceDistribution.Of([.. Enumerable.Range(1, 9999).Select(i => Normal.InvCDF(mean, 1, i / 10_000.0))], 0.9);
        Interval agreed = PooledInterval.Of([Law(0), Law(0)], 0.9).Widened(1, 1);
        Near.Absolute([-1.644854, 1.644854], [agreed.Lower, agreed.Upper], 1e-3);

        // With seven fits far below it, 5% of all replicates are 40% of the eighth's. The allowance stops at its own end.
        PooledInterval split = PooledInterval.Of([.. Enumerable.Repeat(Law(0), 7), Law(20)], 0.9);
        Near.Absolute([20.253347, 21.253347, 21.644854], [split.Mixture.Upper, split.Widened(0, 1).Upper, split.Widened(0, 9).Upper], 1e-3);
    }

    [Theory]
    [InlineData(Tail.Upper)]
    [InlineData(Tail.Lower)]
    public void Design_values_rise_with_p_lie_inside_their_intervals_and_are_never_negative(Tail tail)
    {
        AnalysisOptions options = Quick with { Replicates = 39, Tail = tail, Probabilities = [0.5, 1e-4, 0.999, 0.01, 0.9, 0.1, 0.99] };
        IDistribution parent = Bundled.Host.Catalog.GetFamily("weibull").Create(100, 1.8);
        Series[] batch = [.. Enumerable.Range(0, 12).Select(i => new Series($"s{i}", Draw(parent, 8 + (3 * i), i)))];
        Assert.All(Bundled.Analyzer.AnalyzeAll(batch, options), result =>
        {
            QuantileResult[] rising = [.. result.Design.Quantiles.OrderBy(quantile => quantile.P)];
            Assert.All(rising, quantile => Assert.True(quantile.Lower >= 0 && quantile.Lower <= quantile.Value && !(quantile.Value > quantile.Upper)));
            Assert.All(rising.Zip(rising.Skip(1)), pair => Assert.True(
                pair.First.Value <= pair.Second.Value && pair.First.Lower <= pair.Second.Lower && !(pair.First.Upper > pair.Second.Upper)));
        });
    }

    [Fact]
    public void A_hard_end_or_a_family_for_the_other_tail_never_leads()
    {
        // Made up: evenly spread values, which the uniform fits best.
        double[] even = [31, 34.5, 38.2, 41, 45.6, 48.9, 52.4, 56, 60.9, 64.8];
        SeriesResult floods = Bundled.Analyzer.Analyze(even, Quick), strengths = Bundled.Analyzer.Analyze(even, Quick with { Tail = Tail.Lower });
        Assert.Equal((true, "not for the upper tail"), Verdict(floods, "uniform"));
        Assert.Equal((true, "not for the upper tail"), Verdict(floods, "gumbel-min"));
        Assert.Equal((true, "has a hard ceiling"), Verdict(floods, "gpa"));
        Assert.Equal((true, "not for the lower tail"), Verdict(strengths, "gumbel"));
        Assert.All([floods, strengths], result => Assert.True(result.Fits[0].Pooled && !result.Design.Families.Contains("uniform")));

        SeriesResult none = Bundled.Analyzer.Analyze(even, Quick with { Families = ["uniform", "gumbel-min"] });
        Assert.Null(none.Design);
        Assert.StartsWith("There is no design value: no fit that passes can speak for this tail.", none.Summary);
        Assert.Contains("would leave uniform out", Bundled.Analyzer.Analyze(even, Quick with { Families = ["uniform"] }).Design.Warnings[0]);
    }

    [Fact]
    public void A_family_that_does_not_say_speaks_for_both_tails()
    {
        var analyzer = new Analyzer(Bundled.Host.Catalog.With(new Stranger()));
        Assert.All([Tail.Upper, Tail.Lower], tail => Assert.Contains(
            "plain-logistic",
            analyzer.Analyze(Bundled.Series("springs"), Quick with { Families = ["plain-logistic", "normal"], Tail = tail, MayBeNegative = true }).Design.Families));
    }

    [Fact]
    public void A_negative_value_of_a_positive_quantity_is_given_as_zero_unless_the_quantity_is_signed()
    {
        double[] values = [9.4, 6.1, 13.4, 10.6, 8.6, 3, 12.9, 1, 2.6, 3.6];
        AnalysisOptions options = Quick with { Families = ["normal"], Tail = Tail.Lower, Probabilities = [0.01] };
        SeriesResult positive = Bundled.Analyzer.Analyze(values, options), signed = Bundled.Analyzer.Analyze(values, options with { MayBeNegative = true });
        Assert.Equal((0, 0), (positive.Design.Quantiles[0].Value, positive.Design.Quantiles[0].Lower));
        Assert.Contains("--signed", positive.Design.Warnings[0]);
        Assert.True(positive.Fits[0].Quantiles[0].Value < 0);
        Assert.Equal(signed.Fits[0].Quantiles, signed.Design.Quantiles);
    }

    [Fact]
    public void A_value_far_beyond_the_record_is_called_unsupported() => Assert.Contains(
        "A record of 50 cannot support the 1-in-10000 value",
        Bundled.Analyzer.Analyze(Bundled.Series("wind"), Quick with { Families = ["gev", "glo"], ReturnPeriods = [100, 10_000] }).Summary);

    [Theory]
    [InlineData(Tail.Upper)]
    [InlineData(Tail.Lower)]
    public void The_pooled_rarity_is_the_inverse_of_the_design_value_and_of_its_unsafe_end(Tail tail)
    {
        AnalysisOptions options = Quick with { Tail = tail, Replicates = 199, ReturnPeriods = [70] };
        QuantileResult design = Bundled.Analyzer.Analyze(Bundled.Series("waves"), options).Design.Quantiles[0];
        options = options with { ReturnPeriods = [10], Values = [design.Value, (tail == Tail.Upper ? design.Upper : design.Lower).Value] };
        IReadOnlyList<Exceedance> found = Bundled.Analyzer.Analyze(Bundled.Series("waves"), options).Design.Exceedances;
        Near.Relative(70, found[0].ReturnPeriod, 1e-9);
        Near.Relative(1.0 / 70, found[1].Upper.Value, 0.02);
    }

    [Fact]
    public void A_rejected_fit_gives_no_design_value() =>
        Assert.Null(Bundled.Analyzer.Analyze(Bundled.Series("llano"), Quick with { Families = ["normal"] }).Design);

    [Fact]
    public void The_name_of_a_series_changes_nothing()
    {
        SeriesResult Named(string name) =>
            Bundled.Analyzer.Analyze(Bundled.Series("waves") with { Name = name, File = name + ".csv" }, Quick with { Families = ["gev", "gumbel"] });
        Assert.Equal(Named("a").Design.Quantiles, Named("b").Design.Quantiles);
        Assert.Equal(Named("a").Fits[0].Tests[0].PValue, Named("b").Fits[0].Tests[0].PValue);
    }

    [Fact]
    public void A_fit_that_the_data_plainly_contradict_is_rejected_whatever_its_bootstrap_says()
    {
        // Lives that span twelve powers of ten. The L-moments see only the largest few, in the replicates as in the data.
        Sample lives = Sample.Of([.. Enumerable.Range(1, 40).Select(i => Math.Exp(5 + (5.5 * Normal.InvCDF(0, 1, (i - 0.5) / 40))))]);
        FitResult fit = Bundled.Fit(lives, new() { Families = ["gld-fkml"], Tail = Tail.Lower, Interval = IntervalMethod.None });
        Assert.False(fit.Acceptable);
        Assert.Contains(fit.Warnings, warning => warning.StartsWith("The fit is rejected whatever its tests say", StringComparison.Ordinal));
    }

    [Fact]
    public void A_good_fit_to_a_large_fleet_is_tested()
    {
        // 30 failures at the expected ranks of a Weibull, among 60,000 units.
        double[] failures = [.. Enumerable.Range(1, 30).Select(i => 1e5 * Math.Sqrt(-Math.Log(1 - ((i - 0.5) / 60_000))))];
        Sample fleet = Sample.Of(failures, [CensoredGroup.Above(1.01 * failures[^1], 59_970)]);
        FitResult fit = Bundled.Fit(fleet, new() { Families = ["weibull"], Tail = Tail.Lower, Interval = IntervalMethod.None });
        Assert.True(fit.Acceptable);
        Assert.InRange(fit.Tests[0].Replicates.Value, 1, 18);
    }

    [Fact]
    public void The_interval_of_a_low_quantile_of_a_large_positive_sample_is_positive()
    {
        Sample sample = Draw(Bundled.Host.Catalog.GetFamily("weibull").Create(1, 0.1), 10_000, 1);
        FitResult fit = Bundled.Fit(sample, new() { Families = ["weibull"], Tests = [], Tail = Tail.Lower, Interval = IntervalMethod.Delta });
        Assert.All(fit.Quantiles, quantile => Assert.True(quantile.Lower > 0));
    }

    [Fact]
    public void A_tail_without_a_mean_gets_the_advice_to_use_ml()
    {
        Sample sample = Draw(Bundled.Host.Catalog.GetFamily("gpa").Create(0, 1, -1.33), 3000, 1);
        AnalysisOptions options = Quick with { Families = ["gpa"], Interval = IntervalMethod.None };
        Assert.Contains("L-moments and moments cannot fit such a tail. Use --method ml.", Bundled.Analyzer.Analyze(new Series("x", sample), options).Summary);
        Assert.Empty(Bundled.Analyzer.Analyze(new Series("x", sample), options with { Methods = ["ml"], Tests = [] }).Notes);
    }

    [Fact]
    public void A_study_measures_the_design_value_in_both_tails()
    {
        const string spec = """
            { "replicates": 150, "bootstrapReplicates": 39, "sizes": 30, "probabilities": [0.01, 0.99], "relative": true,
              "measures": ["coverage", "width"], "estimators": { "design": true, "family": ["lognormal", "gumbel", "weibull", "gev", "glo"] },
              "parents": { "family": "glo", "parameters": { "location": 100, "scale": 20, "k": -0.2 } } }
            """;
        IReadOnlyList<StudyRow> rows = Study.Parse(spec, Bundled.Host.Catalog).Run().Rows;
        double Figure(string measure, string subject) => rows.Single(row => row.Measure == measure && row.Subject == subject).Value;

        // The leading fit's own interval leaves the truth above it one time in three for this parent.
        double most = 0.05 + (3.5 * Math.Sqrt(0.05 * 0.95 / 150));
        Assert.InRange(Figure("truth-above", "p=0.99"), 0, most);
        Assert.InRange(Figure("truth-below", "p=0.01"), 0, most);
        Assert.InRange(Figure("width", "p=0.99 relative"), 0.3, 1.5);
    }

    private static (bool?, string) Verdict(SeriesResult result, string family) =>
        result.Fits.Where(fit => fit.Family == family).Select(fit => (fit.Acceptable, fit.LeftOut)).Single();

    private static Sample Draw(IDistribution parent, int count, int seed)
    {
        double[] values = new double[count];
        parent.Draw(new RandomSource(seed), values);
        return Sample.Of(values);
    }

    private sealed class Stranger : IPlugin
    {
        public string Name => "Stranger";

        public IEnumerable<IFamily> Families =>
            [Family.FromQuantile("plain-logistic", "Logistic", [Parameter.Location(), Parameter.Scale()], (p, v) => v[0] + (v[1] * p.Logit))];
    }
}
