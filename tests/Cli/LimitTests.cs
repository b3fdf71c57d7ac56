using System.Diagnostics;
using System.Text;

namespace Tailfit.Cli.Tests;

public sealed class LimitTests : IDisposable
{
    private const string Spec = """
        { "replicates": 5, "sizes": 10, "estimators": "ml", "measures": "bias",
          "parents": { "name": "NAME", "family": "normal", "parameters": { "mean": 0, "sd": 1 } } }
        """;

    private static readonly string Faulty = typeof(FaultyPlugin).Assembly.Location;

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("eval --family endless --params scale=1", "", "The family endless")]
    [InlineData("sample --family endless --params scale=1", "", "The family endless")]
    [InlineData("table --family endless", "", "The work on the test ad for endless")]
    [InlineData("test - --test endless", "a,b\n1.5,2\n4,3\n2,7\n", "The test endless")]
    [InlineData("describe -", "ENDLESS", "The reader 'endless' of a plugin")]
    [InlineData("fit -", "ENDLESS", "The reader 'endless' of a plugin")]
    [InlineData("study -",
        """{ "parents": { "family": "endless", "parameters": { "scale": 1 } }, "sizes": 5, "estimators": "ml", "measures": "bias" }""", "a contaminant")]
    public void A_plugin_that_never_returns_ends_a_command_with_a_message(string line, string input, string subject)
    {
        Outcome outcome = Tool.Pipe(input, line + " --time-limit 1 --plugins", Faulty);
        Assert.Equal(1, outcome.Status);
        Assert.Contains($"{subject} did not return within 1 s. If it is only slow, raise the time limit (--time-limit).", outcome.Error);
    }

    [Fact]
    public void A_match_that_never_returns_has_failed() => Assert.Contains(
        "did not return within 0.3 s",
        Tool.Run(
            "match --family endless --method lmom --targets 1 --format json --time-limit 0.3 --plugins", Faulty).FirstFit.GetProperty("reason").GetString());

    [Fact]
    public void A_reader_of_a_plugin_hands_over_all_its_series_in_order()
    {
        Outcome outcome = Tool.Pipe("ENDLESS" + new string('\n', 150) + ".", "describe - --format json --plugins", Faulty);
        Assert.Equal(
            Enumerable.Range(1, 150).Select(i => $"line {i}"),
            outcome.Json.GetProperty("series").EnumerateArray().Select(series => series.GetProperty("name").GetString()));
    }

    [Fact]
    public void A_member_that_falls_is_neither_evaluated_nor_sampled() => Assert.All(
        ["eval", "sample"],
        command => Assert.Contains("fall as p rises", Tool.Run(command + " --family falling --params scale=1 --plugins", Faulty).Error));

    [Theory]
    [InlineData("fit @wind")]
    [InlineData("table --family gev --n 20")]
    [InlineData("test @paired")]
    [InlineData("study -")]
    public void Too_many_replicates_are_refused(string line)
    {
        Outcome outcome = Tool.Run(line + " --replicates 10000001");
        Assert.Equal(2, outcome.Status);
        Assert.Contains("from 1 to 10000000", outcome.Error);
    }

    [Fact]
    public void A_spec_in_another_encoding_is_refused_by_name()
    {
        File.WriteAllText(folder["spec.json"], Spec.Replace("NAME", "Größe"), Encoding.Latin1);
        Assert.Contains("not in the encoding UTF-8: line 2 has the byte 0xF6", Study().Error);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void A_name_in_a_spec_reaches_csv_without_its_control_characters(string encoding)
    {
        File.WriteAllText(folder["spec.json"], Spec.Replace("NAME", @"Größe\u001b[2J\u009b"), Encoding.GetEncoding(encoding));
        Assert.StartsWith("Größe\uFFFD[2J\uFFFD,normal,", Study().Output.Split('\n')[1]);
    }

    [Fact]
    public void Running_out_of_memory_is_an_error()
    {
        const string Line = "fit @wind --family gev --test none --replicates 10000000";
        Outcome outcome = Tool.Start(Tool.Folder, folder.Path, Line, ("DOTNET_GCHeapHardLimit", "0x8000000")).Finish();
        Assert.Equal((1, ""), (outcome.Status, outcome.Output));
        Assert.StartsWith("error: There is not enough memory", outcome.Error);
    }

    [Theory]
    [InlineData("sample --family gumbel --params location=0,scale=1 --n 1000000000000", 141)]
    [InlineData("table --family gev --n 100000 --replicates 1000000 --threads 1", 141)]
    [InlineData("fit @wind --family gumbel --replicates 19 --report report.html", 0)]
    public void A_command_stops_when_its_output_is_closed_unless_it_also_writes_files(string line, int status)
    {
        using Process run = Tool.Start(Tool.Folder, folder.Path, line);
        run.StandardOutput.Close();
        bool hasEnded = run.WaitForExit(TimeSpan.FromMinutes(1));
        run.Kill();
        Assert.Equal((true, status, ""), (hasEnded, run.ExitCode, run.StandardError.ReadToEnd()));
        Assert.Equal(status == 0, File.Exists(folder["report.html"]));
    }

    private Outcome Study() => Tool.Run("study --format csv --checkpoint", folder["cells.jsonl"], folder["spec.json"]);
}
