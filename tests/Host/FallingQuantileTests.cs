namespace Tailfit.Host.Tests;

public class FallingQuantileTests
{
    // Keelin (2016), "The metalog distributions": with three terms the quantile function rises if |a3| / a2 < 1.66711.
    private const double Feasible = 1.66711;

    private static readonly IFamily Metalog = Family.FromQuantile(
        "metalog",
        "Metalog",
        [Parameter.Location(), Parameter.Scale(), Parameter.Shape("ratio", Interval.All)],
        (p, v) => v[0] + (v[1] * p.Logit * (1 + (v[2] * (p.Lower - 0.5)))));

    private static readonly AnalysisOptions Alone = Bundled.Bare with { Families = ["metalog"] };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Either_scan_finds_the_published_bound_of_the_metalog(bool finely)
    {
        foreach (int sign in (int[])[-1, 1])
        {
            Assert.Null(MonotoneScan.FindFall(Metalog.Create(100, 2, sign * (Feasible - 1e-4)), finely));
            Assert.NotNull(MonotoneScan.FindFall(Metalog.Create(100, 2, sign * (Feasible + 1e-4)), finely));
        }
    }

    [Theory]
    [InlineData(0.41, 0.4125)]
    [InlineData(6, 6.1)]
    [InlineData(-40, -35)]
    [InlineData(200, 1000)]
    [InlineData(-1000, -600)]
    public void A_fall_away_from_the_design_points_fails_a_fit_and_a_match(double from, double to)
    {
        IFamily dented = Family.FromQuantile(
            "metalog", "Dented", [Parameter.Scale()], (p, v) => v[0] * (p.Logit > from && p.Logit < to ? from + to - p.Logit - 0.01 : p.Logit));
        var analyzer = new Analyzer(new OneFamilyPlugin(dented, _ => FitOutcome.Ok(dented.Create(1))).Catalog);
        FitResult[] fits = [analyzer.Analyze([1, 2, 3], Alone).Fits[0], analyzer.Match([1], Alone with { Methods = ["lmom"] }).Fits[0]];
        Assert.All(fits, fit => Assert.Equal(FitStatus.Failed, fit.Status));
        Assert.All(fits, fit => Assert.Contains("fall as p rises", fit.Reason));
    }

    [Fact]
    public void A_batch_that_has_come_to_trust_a_family_still_refuses_each_member_that_falls()
    {
        double[] ratios = [.. Enumerable.Range(0, 600).Select(i => i * 0.003)];
        var plugin = new OneFamilyPlugin(Metalog, sample => FitOutcome.Ok(Metalog.Create(0, 1, sample.Values[0])));
        IEnumerable<Series> batch = ratios.Select(ratio => new Series("x", Sample.Of(ratio, 3, 4)));
        Assert.Equal(
            ratios.Select(ratio => ratio < Feasible ? FitStatus.Ok : FitStatus.Failed),
            new Analyzer(plugin.Catalog).AnalyzeAll(batch, Alone with { Zeros = ZeroRule.Keep }).Select(series => series.Fits[0].Status));
    }

    [Fact]
    public void An_alternative_that_falls_is_left_out()
    {
        var plugin = new OneFamilyPlugin(
            Metalog, _ => FitOutcome.Ok(Metalog.Create(0, 1, 0), Metalog.Create(0, 1, 1.7), Metalog.Create(0, 1, 1)));
        FitResult fit = new Analyzer(plugin.Catalog).Analyze([1, 2, 3], Alone).Fits[0];
        Assert.Equal(1, Assert.Single(fit.Alternatives).Parameters["ratio"]);
        Assert.Contains(fit.Warnings, warning => warning.StartsWith("1 other solution has quantiles that fall", StringComparison.Ordinal));
    }

    [Fact]
    public void Replicates_that_fall_count_as_having_no_fit()
    {
        // About half of the replicates have a negative median, and so get a member that falls.
        var plugin = new OneFamilyPlugin(Metalog, sample => FitOutcome.Ok(Metalog.Create(0, 1, sample.Values[2] < 0 ? 1.7 : 0)));
        AnalysisOptions options = Alone with { Tests = ["ad"], Replicates = 199, PValueMethod = PValueMethod.Bootstrap };
        FitResult fit = new Analyzer(plugin.Catalog).Analyze([-2, -1, 0.1, 1, 2], options).Fits[0];
        Assert.InRange(fit.Tests[0].ReplicatesWithoutFit.Value, 120, 300);

        var model = new FittedModel(Metalog, plugin, FitOptions.Default, Sample.Of(-2, -1, 0.1, 1, 2), Metalog.Create(0, 1, 0));
        IntervalSource[] bootstraps =
        [
            new StudentizedBootstrap(model, 0.9, 199, new()),
            new InversionBootstrap(model, (p, _, _) => Metalog.Create(0, 1, p.Span[2] < 0.5 ? 1.7 : 0), new([]), 0.9, 199, new()),
        ];
        Assert.All(bootstraps, bootstrap => Assert.Equal(new Interval(0, 0), bootstrap.Parameter(2)));
        Assert.All(bootstraps, bootstrap => Assert.Contains("bootstrap samples had no fit", bootstrap.Warning));
    }

    [Fact]
    public void A_study_counts_a_fit_that_falls_as_failed_and_refuses_a_parent_that_does()
    {
        const string Spec = """
            { "replicates": 30, "sizes": 5, "estimators": "lmom", "measures": "bias",
              "parents": { "family": "metalog", "parameters": { "location": 0, "scale": 1, "ratio": 0.5 } } }
            """;
        Catalog catalog = new OneFamilyPlugin(Metalog, _ => FitOutcome.Ok(Metalog.Create(0, 1, 1.7))).Catalog;
        Assert.Equal(1, Study.Parse(Spec, catalog).Run().Rows.Single(row => row.Measure == "failed").Value);
        Assert.Contains("fall as p rises", Assert.Throws<InputException>(() => Study.Parse(Spec.Replace("0.5", "1.7"), catalog)).Message);
    }

    // Rounding in the far tails, and beside a finite end, must not be taken for a fall.
    [Fact]
    public void No_member_of_a_bundled_family_is_taken_to_fall()
    {
        var random = new RandomSource();
        List<string> falls = [];
        foreach (IFamily family in Bundled.Host.Catalog.Families)
        {
            for (int i = 0; i < 300; i++)
            {
                double Any() => Math.Sinh(10 * (random.NextUniform() - 0.5)) / 3;
                double[] values = [.. family.Parameters.Select(parameter => parameter.Role == ParameterRole.Location ? 1000 * Any()
                    : parameter.Domain.Lower == 0 ? Math.Abs(Any()) + 0.02 : Any())];
                if (family.TryCreate(values) is { } member && MonotoneScan.FindFall(member, finely: i % 30 == 0) is { } place)
                {
                    falls.Add($"{member} {place}");
                }
            }
        }

        Assert.True(falls.Count == 0, string.Join('\n', falls));
    }
}
