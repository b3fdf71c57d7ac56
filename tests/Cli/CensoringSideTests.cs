using System.Text.Json;

namespace Tailfit.Cli.Tests;

public sealed class CensoringSideTests : IDisposable
{
    // Made up: two values below a detection limit, and one above the instrument's range.
    private const string Data = "conc,nd,over\n0.5,1,2\n0.5,1,2\n0.8,0,2\n1.1,0,2\n1.9,0,2\n2.4,0,2\n3.7,0,2\n5,0,1\n";
    private const string Flags = " - --column conc --left-censored nd --event over --failed-code 2";
    private const string Fit = "fit" + Flags + " --family lognormal --test none --interval none";
    private const string Words = "2 left-censored and 1 right-censored";
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("describe" + Flags)]
    [InlineData(Fit)]
    public void Every_format_names_the_sides(string line)
    {
        Assert.Contains(Words, Tool.Pipe(Data, line).Output);

        JsonElement series = Tool.Pipe(Data, line + " --format json").Json.GetProperty("series")[0];
        string[] keys = ["censored", "leftCensored", "rightCensored", "intervalCensored"];
        Assert.Equal([3, 2, 1, 0], keys.Select(key => series.GetProperty(key).GetInt32()));

        string[] rows = Tool.Pipe(Data, line + " --format csv").Output.Split('\n');
        Assert.Contains(",left_censored,right_censored,interval_censored", rows[0]);
        Assert.Contains(",2,1,0", rows[1]);
    }

    [Fact]
    public void The_report_names_the_sides()
    {
        Tool.Pipe(Data, Fit + " --report", folder["conc.html"]);
        Assert.Contains(Words, File.ReadAllText(folder["conc.html"]));
    }
}
