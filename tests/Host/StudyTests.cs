namespace Tailfit.Host.Tests;

public class StudyTests
{
    private const string Normal = """
        { "replicates": 4000, "sizes": [5, 20], "estimators": ["ml"], "measures": ["bias", "rmse", "lscale", "median-error"],
          "parents": [{ "family": "normal", "parameters": { "mean": 0, "sd": [1, 2] } }] }
        """;

    public static TheoryData<string> Specs => [.. Directory.GetFiles(Path.Combine(Examples.Root, "examples", "studies")).Select(Path.GetFileName)];

    [Fact]
    public void The_errors_of_a_normal_mean_have_their_exact_figures_and_sampling_errors()
    {
        // The mean of 20 values with sd 2 is normal with this deviation; the rest are textbook facts about the normal law.
        double deviation = 2 / Math.Sqrt(20), perRoot = deviation / Math.Sqrt(4000);
        StudyRow[] rows = [.. Run(Normal).Rows.Where(row => row is { Parent: "normal sd=2", N: 20, Subject: "mean" })];
        double[] exact = [0, deviation, deviation / Math.Sqrt(Math.PI), 0.67449 * deviation];
        Assert.All(rows.Zip(exact), pair => Near.Absolute(pair.Second, pair.First.Value, 4 * pair.First.StandardError, pair.First.Measure));
        Near.Relative([perRoot, perRoot / Math.Sqrt(2), 0.4034 * perRoot], [.. rows[..3].Select(row => row.StandardError)], 0.1);
        Near.Relative(0.7867 * perRoot, rows[3].StandardError, 0.45);
    }

    [Theory]
    [InlineData("""{ "fraction": 0.25 }""", "true")]
    [InlineData("""{ "above": 1 }""", "true")]
    [InlineData("null", "false")]
    public void A_true_model_is_rejected_at_the_nominal_rate(string censoring, string warpSpeed)
    {
        StudyRow row = Run($$"""
            { "replicates": 800, "sizes": 20, "estimators": "ml", "measures": "rejection", "tests": "ad", "levels": 0.1, "pMethod": "bootstrap",
              "censoring": {{censoring}}, "warpSpeed": {{warpSpeed}}, "bootstrapReplicates": 19,
              "parents": { "family": "gumbel-min", "parameters": { "location": 0, "scale": 2 } } }
            """).Rows[0];
        Assert.Equal(("ad at 0.1", 800), (row.Subject, row.Used));
        Near.Absolute(0.1, row.Value, 3.5 * Math.Sqrt(2 * 0.09 / 800));
    }

    [Fact]
    public void A_relative_error_is_a_share_of_the_quantile_and_says_so()
    {
        // The 0.9 quantile of the standard normal is 1.28155.
        StudyRow Error(string relative) => Run(Normal.Replace("4000", $"50, \"probabilities\": 0.9, \"relative\": {relative}")).Rows[2];
        (StudyRow plain, StudyRow share) = (Error("false"), Error("true"));
        Assert.Equal(("p=0.9", "p=0.9 relative"), (plain.Subject, share.Subject));
        Near.Relative(plain.Value / 1.2815515655446004, share.Value, 1e-12);
    }

    [Fact]
    public void Contamination_moves_a_mean_by_its_share()
    {
        StudyResult study = Run("""
            { "replicates": 2000, "sizes": 10, "estimators": "ml", "measures": "bias", "parents": [
              { "name": "outlier", "family": "normal", "parameters": { "mean": 0, "sd": 1 }, "contamination": { "values": 30 } },
              { "name": "mixture", "family": "normal", "parameters": { "mean": 0, "sd": 1 },
                "contamination": { "fraction": 0.3, "family": "normal", "parameters": { "mean": 10, "sd": 1 } } } ] }
            """);
        Assert.All(study.Rows.Where(row => row.Subject == "mean"), row => Near.Absolute(3, row.Value, 4 * row.StandardError, row.Parent));
    }

    [Fact]
    public void Replicates_without_a_fit_are_counted()
    {
        // A symmetric parent's samples are skewed to the left half of the time, and no lognormal is.
        IReadOnlyList<StudyRow> rows = Run("""
            { "replicates": 1000, "sizes": 20, "estimators": { "family": "lognormal3" }, "measures": "bias", "probabilities": 0.9,
              "parents": { "family": "normal", "parameters": { "mean": 0, "sd": 1 } } }
            """).Rows;
        Assert.Equal(1000, rows[0].Used + rows[0].WithoutFit);
        Near.Absolute(0.5, rows.Single(row => row.Measure == "no-solution").Value, 4 * 0.5 / Math.Sqrt(1000));
    }

    [Fact]
    public void Threads_and_a_resumption_after_a_kill_change_nothing()
    {
        using var folder = new TemporaryFolder();
        var options = new StudyOptions { Replicates = 200, Threads = 3, Checkpoint = folder["cells.jsonl"] };
        string[] whole = Figures(Run(Normal, options));
        Assert.Equal(whole, Figures(Run(Normal, new StudyOptions { Replicates = 200, Threads = 1 })));

        // A kill in the middle of writing the third cell. The mark shows that the saved cells are used, not run again.
        string[] lines = File.ReadAllLines(options.Checkpoint);
        File.WriteAllText(options.Checkpoint, $"{lines[0]}\n{lines[1].Replace("\"notes\":[]", "\"notes\":[\"kept\"]")}\n{lines[2]}\n{lines[3][..90]}");
        StudyResult resumed = Run(Normal, options);
        Assert.Equal(whole, Figures(resumed));
        Assert.Equal("kept", Assert.Single(resumed.Notes));
        Assert.Equal(whole, Figures(Run(Normal, options)));
        Assert.Contains("not a checkpoint of this study", Assert.Throws<InputException>(() => Run(Normal, options with { Seed = 5 })).Message);
    }

    [Theory]
    [InlineData("\"sizes\": [5, 20]", "\"size\": 5", "'size' is not a known field")]
    [InlineData("\"sizes\": [5, 20]", "\"sizes\": [5, 2.5]", "'sizes[1]' must be a whole number")]
    [InlineData("\"sizes\": [5, 20],", "", "'sizes' is missing")]
    [InlineData("[1, 2]", "[1, -2]", "'parents[0].parameters' cannot be used. normal: sd = -2 is not allowed")]
    [InlineData("\"normal\"", "\"gauss\"", "'parents[0].family' cannot be used. There is no family 'gauss'")]
    [InlineData("[\"ml\"]", "[\"ml\", \"mle\"]", "'estimators[1]' cannot be used. There is no method 'mle'")]
    [InlineData("\"rmse\"", "\"mse\"", "'measures[1]' is 'mse', which is not one of")]
    [InlineData("\"rmse\"", "\"rejection\"", "'tests' is missing")]
    [InlineData("4000", "4000, \"censoring\": { \"fraction\": null }", "'censoring' needs a 'fraction', a limit")]
    [InlineData("\"replicates\": 4000", "\"schema\": 2", "'schema' is newer")]
    [InlineData("4000,", "4000", "not valid JSON: see line 1")]
    public void A_wrong_spec_names_the_field(string from, string to, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Run(Normal.Replace(from, to))).Message);

    [Theory]
    [MemberData(nameof(Specs))]
    public void Each_example_spec_runs_without_a_failure(string name)
    {
        StudyResult study = Run(Spec(name), new StudyOptions { Replicates = 2 });
        Assert.Empty(study.Notes);
        Assert.All(study.Rows.Where(row => row.Measure == "failed"), row => Assert.Equal((0, 2), (row.Value, row.Used)));
        Assert.Contains(study.Rows, row => row.Used > 0 && row.Measure != "failed");
    }

    // Independent simulations of 100,000 samples, and for Karian and Dudewicz of 500, whose errors the slack allows for.
    [Theory]
    [InlineData("bartholomew-1995-table-4.2.json", 400, "logistic", 15, "lmom", "rmse", "scale", 0.224, 0.001)]
    [InlineData("bartholomew-1995-tables-4.1-4.7.json", 150, "glo k=-0.4", 15, "lmom", "bias", "k", 0.071, 0.001)]
    [InlineData("bartholomew-1995-table-6.1.json", 600, "glo", 15, "lmom", "rejection", "shape-z at 0.1", 0.124, 0.001)]
    [InlineData("bartholomew-1995-table-6.2.json", 100, "glo k=-0.4", 50, "lmom", "rejection", "shape-z at 0.05", 0.985, 0.001)]
    [InlineData("coronel-brizio-1994-table-3.7.json", 60, "weibull3 shape=10", 10, "maxcorr", "no-solution", "", 0.3213, 0.002)]
    [InlineData("karian-dudewicz-2003-table-4.json", 20, "A", 1000, "percentile", "l2-norm", "", 0.0313, 0.0006)]
    public void A_quick_run_agrees_with_an_independent_simulation(
        string name, int replicates, string parent, int n, string estimator, string measure, string subject, double expected, double slack)
    {
        StudyRow row = Run(Spec(name), new StudyOptions { Replicates = replicates }).Rows
            .Single(row => (row.Parent, row.N, row.Estimator, row.Measure, row.Subject) == (parent, n, estimator, measure, subject));
        Near.Absolute(expected, row.Value, 3.5 * double.Hypot(row.StandardError, slack));
    }

    private static string Spec(string name) => File.ReadAllText(Path.Combine(Examples.Root, "examples", "studies", name));

    private static StudyResult Run(string spec, StudyOptions options = null) => Study.Parse(spec, Bundled.Host.Catalog).Run(options);

    private static string[] Figures(StudyResult study) =>
        [.. study.Rows.Select(row => $"{row with { Parameters = null }} {string.Join(' ', row.Parameters)}")];
}
