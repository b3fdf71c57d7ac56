using System.IO.Compression;
using System.Text.Json;

namespace Tailfit.Cli.Tests;

/// <summary>Makes this assembly a plugin, with one family that falls, a family, a test and a reader that never answer, and two procedures.</summary>
public sealed class FaultyPlugin : IPlugin
{
    public string Name => "Faulty";

    public IEnumerable<IFamily> Families =>
    [
        Family.FromQuantile("endless", "Endless", [Parameter.Scale()], (_, _) =>
        {
            Thread.Sleep(Timeout.Infinite);
            return 0;
        }),
        Family.FromQuantile("falling", "Falling", [Parameter.Scale()], (p, v) => v[0] * (p.Lower is > 0.9 and < 0.999 ? 0.5 : p.Lower)),
    ];

    public IEnumerable<IMultivariateTest> MultivariateTests => [new EndlessTest()];

    public IEnumerable<ISeriesReader> Readers => [new EndlessReader()];

    public IEnumerable<IProcedure> Procedures => [new MoodyProcedure("moody"), new MoodyProcedure("clashing", "column")];
}

public sealed class PluginCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_failed_or_endless_check_names_the_parameters_and_the_point_and_the_status_is_1()
    {
        Outcome outcome = Tool.Run("plugins check --time-limit 3 --format json", typeof(FaultyPlugin).Assembly.Location);
        string FirstFailure(string family) => JsonDocument.Parse(outcome.Output).RootElement.GetProperty("checks").EnumerateArray()
            .First(check => check.GetProperty("family").GetString() == family && check.GetProperty("status").GetString() == "failed")
            .GetProperty("failures")[0].GetString();

        Assert.Equal(1, outcome.Status);
        Assert.Contains("has a setting --column", FirstFailure("procedure clashing"));
        Assert.Contains("moody on no values: threw InvalidOperationException", FirstFailure("procedure moody"));
        Assert.StartsWith("error: Faulty failed", outcome.Error);
        Assert.Matches(@"^endless\(scale 1\).*: no answer within 3 s", FirstFailure("endless"));
        Assert.Contains("no answer within 3 s", FirstFailure("test endless"));
        Assert.StartsWith("endless on an empty file: no answer within 3 s", FirstFailure("reader endless"));
        Assert.StartsWith("falling(scale 1) at 1 - p = ", FirstFailure("falling"));
    }

    [Fact]
    public void An_archive_is_checked_beside_a_loaded_plugin_of_the_same_name()
    {
        ZipFile.CreateFromDirectory(Path.Combine(Tool.Folder, "plugins", "Estimators"), folder["plugin.zip"]);
        Outcome outcome = Tool.Run("plugins check", folder["plugin.zip"]);
        Assert.Equal((0, ""), (outcome.Status, outcome.Error));
        Assert.Contains("nothing more was checked", outcome.Output);
    }

    [Theory]
    [InlineData("", "The path of the plugin is empty")]
    [InlineData("absent.zip", "There is no file or folder")]
    [InlineData("absent", "There is no file or folder")]
    public void A_path_without_a_plugin_gets_a_message(string path, string message)
    {
        Outcome outcome = Tool.Run("plugins check", path);
        Assert.Equal(1, outcome.Status);
        Assert.Contains(message, outcome.Error);
    }
}
