using System.Text.Json;
using Tailfit.Release1;

namespace Tailfit.Host.Tests;

// The files in Release1 were made by version 1.0. If one of these tests fails, mend the product and not the file.
public class CompatibilityTests
{
    private static readonly string Kept = Path.Combine(Examples.Root, "tests", "Host", "Release1");

    [Fact]
    public void The_binary_of_a_plugin_of_release_1_still_works()
    {
        using PluginHost host = PluginLoadingTests.Start(Path.Combine(Kept, "Release1.dll"));
        Assert.Empty(host.Problems);
        UseEverything(host.Catalog);
    }

    [Fact]
    public void Its_source_still_compiles_and_works() => UseEverything(Catalog.Of(new Release1Plugin()));

    [Fact]
    public void A_spec_and_a_checkpoint_of_schema_1_open_whole()
    {
        using var folder = new TemporaryFolder();
        Study study = Study.Parse(File.ReadAllText(Path.Combine(Kept, "study.json")), Bundled.Host.Catalog);
        File.Copy(Path.Combine(Kept, "checkpoint.jsonl"), folder["copy"]);
        double[] saved =
        [
            .. File.ReadLines(folder["copy"]).Skip(1).SelectMany(line => JsonDocument.Parse(line).RootElement.GetProperty("rows").EnumerateArray())
                .Select(row => row.GetProperty("value")).Select(value => value.ValueKind == JsonValueKind.Number ? value.GetDouble() : double.NaN),
        ];
        IReadOnlyList<StudyRow> resumed = study.Run(new StudyOptions { Checkpoint = folder["copy"] }).Rows;
        Assert.Equal(saved, resumed.Select(row => row.Value));
        Assert.Equal(File.ReadAllText(Path.Combine(Kept, "checkpoint.jsonl")), File.ReadAllText(folder["copy"]));
        Assert.Equal(resumed.Select(row => (row.Parent, row.Measure, row.Subject)), study.Run().Rows.Select(row => (row.Parent, row.Measure, row.Subject)));
    }

    private static void UseEverything(Catalog catalog)
    {
        ISeriesReader reader = Assert.Single(catalog.Readers);
        Assert.True(reader.Recognizes("LIST 1"u8));
        Series series = reader.Read(new MemoryStream("LIST 1 2 4 5 8"u8.ToArray()), new ReadOptions()).Single();
        var options = new AnalysisOptions { Families = ["old-box", "old-logistic"], Tests = ["old-median"], Replicates = 39, Figures = true };
        Dictionary<string, FitResult> fits = new Analyzer(catalog).Analyze(series, options).Fits.ToDictionary(fit => fit.Family);

        // By hand: the mean is 4 and l2 is 1.7, and the median lies at the middle of the box.
        Near.Relative([8, 4, 1.7], [.. fits["old-box"].Parameters.Values, .. fits["old-logistic"].Parameters.Values], 1e-14);
        Near.Relative(8 / Math.Sqrt(15), fits["old-box"].StandardErrors["width"], 1e-14);
        Assert.Equal(("table", "bootstrap"), (fits["old-box"].Tests[0].PMethod, fits["old-logistic"].Tests[0].PMethod));
        Assert.All(fits.Values, fit => Assert.True(fit.Quantiles[0].Upper > fit.Quantiles[0].Value));
        Assert.Equal("Width", fits["old-box"].Curve.XLabel);
        Assert.Equal(2, Assert.Single(catalog.MultivariateTests).Run([[1, 2]], new SimulationOptions()).Statistic);

        // Release 1.0 had no span form of this.
        double[] logs = new double[2];
        catalog.GetFamily("old-box").Create(8).LogSurvival([0, 6], logs);
        Assert.Equal([0, Math.Log(0.25)], logs);
    }
}
