using Beta = MathNet.Numerics.Distributions.Beta;
using Normal = MathNet.Numerics.Distributions.Normal;

namespace Tailfit.Host.Tests;

public class ZerosAndRoundingTests
{
    // Made up: 5 dry years in 20, and logarithms of the other flows with mean 0 and standard deviation √(14/15).
    private static readonly double[] Flows = [0, 0, 0, 0, 0, .. new[] { -1.0, 1 }.SelectMany(z => Enumerable.Repeat(Math.Exp(z), 7)), 1];

    private static readonly AnalysisOptions Lognormal = new() { Families = ["lognormal"], Methods = ["ml"], Tests = [], Zeros = ZeroRule.Separate };

    // Made up: hardness readings, which an instrument gives in whole units.
    private static readonly double[] Hardness =
        [.. new (double Mark, int Count)[] { (58, 4), (59, 12), (60, 19), (61, 12), (62, 3) }.SelectMany(bin => Enumerable.Repeat(bin.Mark, bin.Count))];

    [Fact]
    public void Zeros_get_a_probability_of_their_own_and_every_figure_allows_for_it()
    {
        SeriesResult result = Bundled.Analyzer.Analyze(Flows, Lognormal with { Probabilities = [0.1, 0.25, 0.625, 0.99], Values = [0, 1] });
        double rare = Math.Exp(Math.Sqrt(14.0 / 15) * Normal.InvCDF(0, 1, (0.99 - 0.25) / 0.75));
        Assert.Equal((20, 0.25), (result.N, result.ZeroShare));
        Near.Absolute([0, 0, 1, rare], [.. result.Design.Quantiles.Select(quantile => quantile.Value)], 1e-12);
        Near.Absolute([0.75, 0.375], [.. result.Design.Exceedances.Select(rarity => rarity.Probability)], 1e-12);

        // Whether a value is above zero is a matter of the share alone, whose interval is Jeffreys'.
        Exceedance wet = result.Design.Exceedances[0];
        Near.Absolute([Beta.InvCDF(15.5, 5.5, 0.05), Beta.InvCDF(15.5, 5.5, 0.95)], [wet.Lower.Value, wet.Upper.Value], 0.006);
        Assert.True(result.Design.Quantiles[1] is { Lower: 0, Upper: > 0 });
    }

    [Fact]
    public void Zeros_are_set_apart_unasked_only_when_no_family_is_named_and_no_value_is_negative()
    {
        Assert.Equal(0.25, Bundled.Analyzer.Analyze(Flows, Bundled.Bare).ZeroShare);
        Assert.Null(Bundled.Analyzer.Analyze([-1, .. Flows], Bundled.Bare).ZeroShare);
        Assert.Null(Bundled.Analyzer.Analyze(Flows, Bundled.Bare with { Zeros = ZeroRule.Keep }).ZeroShare);
        SeriesResult named = Bundled.Analyzer.Analyze(Flows, Bundled.Bare with { Families = ["gumbel"] });
        Assert.Null(named.ZeroShare);
        Assert.Contains("--zeros separate", Assert.Single(named.Notes));
    }

    [Fact]
    public void The_interval_with_zeros_holds_its_level()
    {
        // Three values in ten are zero, so the 0.5 quantile lies low among the positive ones and depends much on the share.
        double truth = Math.Exp(Normal.InvCDF(0, 1, 0.2 / 0.7));
        Series Draw(int i)
        {
            double[] uniforms = new double[40];
            new RandomSource(5).Derive(i).Fill(uniforms);
            return new($"s{i}", Sample.Of(Array.ConvertAll(uniforms, u => u < 0.3 ? 0 : Math.Exp(Normal.InvCDF(0, 1, (u - 0.3) / 0.7)))));
        }

        QuantileResult[] found = [.. Bundled.Analyzer.AnalyzeAll(Enumerable.Range(0, 400).Select(Draw), Lognormal with { Probabilities = [0.5], Replicates = 199 })
            .Select(result => result.Design.Quantiles[0])];
        Near.Absolute([0.05, 0.05], [found.Count(q => truth > q.Upper) / 400.0, found.Count(q => truth < q.Lower) / 400.0], 3.5 * Math.Sqrt(0.05 * 0.95 / 400));
    }

    [Fact]
    public void Censored_units_and_a_historic_period_stay_when_zeros_are_set_apart()
    {
        Sample record = Sample.Of(Flows, [CensoredGroup.Above(3, 5)]).WithHistoricPeriod(new(50, 10, [12]));
        var plan = new AnalysisPlan(Bundled.Host.Catalog, Lognormal);
        var prepared = new PreparedSeries(new Series("x", record), plan);
        Assert.Equal((0.2, 40, 16), (prepared.Zeros.Share, prepared.Sample.Historic.Years, prepared.Sample.Values.Length));
        Assert.Equal([CensoredGroup.Below(10, 39), CensoredGroup.Above(3, 5)], prepared.Sample.Censored.ToArray());
    }

    [Fact]
    public void Rounded_values_are_pointed_out_and_pass_once_their_step_is_given()
    {
        var options = new AnalysisOptions { Families = ["normal"], Tests = ["ad", "ks", "corr"], Replicates = 199, Interval = IntervalMethod.None };
        SeriesResult exact = Bundled.Analyzer.Analyze(Hardness, options), rounded = Bundled.Analyzer.Analyze(Hardness, options with { Resolution = 1 });
        Assert.False(exact.Fits[0].Acceptable);
        Assert.EndsWith("Give --resolution 1.", exact.Summary);
        Assert.Equal((true, "ml", 1, 0), (rounded.Fits[0].Acceptable, rounded.Fits[0].Method, rounded.Resolution, rounded.Censored));
        Assert.All(rounded.Fits[0].Tests, test => Assert.Equal("bootstrap", test.PMethod));

        // The mean is 59.96 and the variance 1.0384. Sheppard's correction takes 1/12 from that.
        Near.Relative([59.96, Math.Sqrt(1.0384 - (1.0 / 12))], [.. rounded.Fits[0].Parameters.Values], 3e-3);
    }

    [Fact]
    public void A_method_for_exact_values_takes_rounded_ones_as_written()
    {
        var options = new AnalysisOptions { Families = ["gev"], Methods = ["lmom"], Replicates = 99 };
        FitResult exact = Bundled.Fit(Sample.Of(Hardness), options), rounded = Bundled.Fit(Sample.Of(Hardness), options with { Resolution = 1 });
        Assert.Equal(exact.Parameters, rounded.Parameters);
        Assert.Equal((false, true), (exact.Acceptable, rounded.Acceptable));
    }

    [Fact]
    public void Zeros_and_steps_that_cannot_be_are_refused_with_the_cause()
    {
        static string Refusal(double[] values, AnalysisOptions options) => Assert.Throws<InputException>(() => Bundled.Analyzer.Analyze(values, options)).Message;
        Assert.Contains("has negative values", Refusal([-1, .. Flows], Lognormal));
        Assert.StartsWith("4 of the 5 values are zero, and were set apart.", Refusal([0, 0, 0, 0, 3], Lognormal));
        Assert.Contains("61.5 is not a whole number of steps", Refusal([.. Hardness, 61.5], new() { Resolution = 1 }));
        Assert.Contains("must be a positive number", Refusal(Hardness, new() { Resolution = 0 }));
    }

    [Fact]
    public void The_chance_of_passing_the_mean_of_a_normal_sample_has_its_exact_interval()
    {
        // At the sample's mean the exact ends are Φ(∓z/√n). The tolerance is four sampling errors.
        AnalysisOptions options = new() { Families = ["normal"], Methods = ["ml"], Tests = [], Values = [168.3], Replicates = 20_000 };
        Exceedance rarity = Bundled.Fit(Examples.Load("springs"), options).Exceedances[0];
        double lower = Normal.CDF(0, 1, -Normal.InvCDF(0, 1, 0.95) / Math.Sqrt(10));
        Near.Absolute([0.5, 2], [rarity.Probability, rarity.ReturnPeriod], 1e-9);
        Near.Absolute([lower, 1 - lower], [rarity.Lower.Value, rarity.Upper.Value], 0.007);
    }

    [Theory]
    [InlineData(IntervalMethod.Bootstrap, Tail.Upper)]
    [InlineData(IntervalMethod.Profile, Tail.Upper)]
    [InlineData(IntervalMethod.Delta, Tail.Lower)]
    public void Rarity_is_the_inverse_of_the_design_value_and_of_its_interval(IntervalMethod method, Tail tail)
    {
        var options = new AnalysisOptions { Families = ["gumbel"], Methods = ["ml"], Tests = [], Interval = method, Tail = tail, ReturnPeriods = [50] };
        QuantileResult design = Bundled.Analyzer.Analyze(Bundled.Series("waves"), options).Design.Quantiles[0];
        double[] values = tail == Tail.Upper ? [design.Value, design.Lower.Value, design.Upper.Value] : [design.Value, design.Upper.Value, design.Lower.Value];
        IReadOnlyList<Exceedance> found = Bundled.Analyzer.Analyze(Bundled.Series("waves"), options with { Values = values }).Design.Exceedances;
        Near.Relative([0.02, 0.02, 0.02], [found[0].Probability, found[1].Lower.Value, found[2].Upper.Value], 3e-3);
    }
}
