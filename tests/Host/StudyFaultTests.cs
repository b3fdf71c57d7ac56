namespace Tailfit.Host.Tests;

public sealed class StudyFaultTests : IDisposable
{
    private const string Spec = """
        { "replicates": 40, "sizes": 12, "measures": "bias", "probabilities": 0.9,
          "parents": { "family": "gumbel", "parameters": { "location": 0, "scale": 1 } },
          "estimators": [{ "family": "plain-logistic" }, "lmom"] }
        """;

    private static readonly StudyOptions Impatient = new() { TimeLimit = TimeSpan.FromSeconds(1.5), Threads = 3 };

    private readonly TaskCompletionSource released = new();

    public void Dispose() => released.SetResult();

    [Fact]
    public void A_stall_costs_one_fit_and_its_cell_is_not_saved()
    {
        using var folder = new TemporaryFolder();
        StudyResult whole = Study.Parse(Spec, Stalling(_ => false)).Run();
        StudyResult result = Study.Parse(Spec, Stalling(call => call is 7 or 20)).Run(Impatient with { Checkpoint = folder["cells.jsonl"] });

        Assert.Equal(Figures(whole, "lmom"), Figures(result, "lmom"));
        Assert.Equal(38, result.Rows[0].Used);
        Assert.Contains("2 replicates failed. The first: It did not return within 1.5 s", Assert.Single(result.Notes));
        Assert.Single(File.ReadAllLines(folder["cells.jsonl"]));
    }

    [Fact]
    public void An_estimator_that_never_returns_is_dropped_and_the_others_go_on()
    {
        StudyResult result = Study.Parse(Spec, Stalling(_ => true)).Run(Impatient);
        Assert.Equal([1, 0], result.Rows.Where(row => row.Measure == "failed").Select(row => row.Value));
    }

    [Fact]
    public void A_stall_in_a_comparison_costs_that_family_alone()
    {
        string spec = Spec.Replace(
            """{ "family": "plain-logistic" }""", """{ "family": ["plain-logistic", "gumbel"], "rank": "ad", "tests": [] }""");
        StudyResult result = Study.Parse(spec, Stalling(call => call == 1)).Run(Impatient);
        Assert.Equal(40, result.Rows[0].Used);
        Assert.Contains("plain-logistic ran out of time", Assert.Single(result.Notes));
    }

    [Fact]
    public void A_lack_of_memory_ends_the_work_and_is_no_failed_fit()
    {
        Catalog catalog = new OneFamilyPlugin(QuantileOnly.Logistic, _ => FitOutcome.Ok(new IDistribution[int.MaxValue])).Catalog;
        AnalysisOptions options = Bundled.Bare with { Families = ["plain-logistic"], Methods = ["lmom"] };
        Assert.Throws<OutOfMemoryException>(() => Study.Parse(Spec, catalog).Run());
        Assert.Throws<OutOfMemoryException>(() => new Analyzer(catalog).Analyze([1, 2, 3], options));
        Assert.Throws<OutOfMemoryException>(() => new Analyzer(catalog).Match([1, 2], options));
    }

    [Theory]
    [InlineData("\"replicates\": 40", "\"replicates\": 10000001", "'replicates' must be a whole number from 1 to 10000000")]
    [InlineData("\"replicates\": 40", "\"bootstrapReplicates\": 2e9", "'bootstrapReplicates' must be")]
    [InlineData("\"location\": 0, \"scale\": 1", "\"location\": MANY, \"scale\": MANY", "1,000,000 cells, and the limit is 100,000")]
    [InlineData("\"sizes\": 12", "\"sizes\": MANY, \"tests\": MANY, \"levels\": MANY", "figures, and the limit is 10,000,000")]
    [InlineData("\"replicates\": 40, \"sizes\": 12", "\"replicates\": 1e7, \"sizes\": 1e7", "2e14 values in all, and the limit is 1e13")]
    [InlineData("\"replicates\": 40", "\"contamination\": { \"fraction\": 0.1, \"family\": \"gev\", "
        + "\"parameters\": { \"location\": MANY, \"scale\": MANY, \"k\": MANY } }", "must give one value for each parameter")]
    [InlineData("\"replicates\": 40", "\"title\": \"a\\udc00\"", "'title' holds half of a surrogate pair")]
    [InlineData("\"scale\": 1", "\"\\ud800\": 1", "'parents.parameters' has a field whose name holds half")]
    public void A_spec_past_a_limit_or_with_broken_text_is_refused(string text, string replacement, string message)
    {
        string spec = Spec.Replace(text, replacement.Replace("MANY", $"[{string.Join(',', Enumerable.Range(1, 1000))}]"));
        Assert.Contains(message, Assert.Throws<InputException>(() => Study.Parse(spec, Stalling(_ => false)).Run()).Message);
    }

    [Fact]
    public void Every_entry_to_the_library_limits_the_replicates()
    {
        const int TooMany = 10_000_001;
        Catalog catalog = Stalling(_ => false);
        Func<object>[] entries =
        [
            () => Study.Parse(Spec, catalog).Run(new() { Replicates = TooMany }),
            () => Bundled.Analyzer.Analyze([1, 2, 3], new() { Replicates = TooMany }),
            () => PercentagePoints.Compute(catalog, new("ad") { Family = "gev", N = 9, Simulation = new() { Replicates = TooMany } }),
            () => PercentagePoints.Compute(catalog, new("mvn") { N = int.MaxValue }),
        ];
        Assert.All(entries, entry => Assert.Contains(" 10,000,000", Assert.Throws<InputException>(entry).Message));
    }

    private static (string, double)[] Figures(StudyResult study, string estimator) =>
        [.. study.Rows.Where(row => row.Estimator == estimator).Select(row => (row.Measure + row.Subject, row.Value))];

    private Catalog Stalling(Func<int, bool> stallsAtCall)
    {
        int calls = 0;
        return new OneFamilyPlugin(QuantileOnly.Logistic, sample =>
        {
            if (stallsAtCall(Interlocked.Increment(ref calls)))
            {
                released.Task.Wait();
            }

            return FitOutcome.Ok(QuantileOnly.Logistic.Create(SampleStatistics.LMoments(sample.Values, 2)));
        }).Catalog;
    }
}
