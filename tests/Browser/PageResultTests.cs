using System.IO.Compression;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Tailfit.Browser.Tests;

public sealed class PageResultTests(Stage stage) : PageTest(stage)
{
    private static readonly string Folder = Path.Combine(Examples.Root, "examples");

    [Fact]
    public async Task A_file_leads_to_the_tools_design_value_and_to_its_downloads()
    {
        await Give(Examples.PathOf("llano"));
        await Field("Return periods").FillAsync("50; 200");
        await Choose("Confidence level", "95%");
        await Run();

        string expected = Tool.InShell("tailfit fit llano.csv --return-period 50,200 --level 0.95 --format json", Folder);
        JsonNode design = JsonNode.Parse(expected)["series"][0]["design"];
        string Whole(string key) => FormattableString.Invariant($"{(double)design["quantiles"][1][key]:0}");
        await Expect(Page.Locator(".values > div").Last.Locator("dt, dd"))
            .ToHaveTextAsync(["1-in-200 value (p = 0.995)", Whole("value"), $"95% interval: {Whole("lower")} to {Whole("upper")}"]);
        IEnumerable<JsonNode> pooled = JsonNode.Parse(expected)["series"][0]["fits"].AsArray().Where(fit => (bool)fit["pooled"]);
        string[] warnings = [.. pooled.Prepend(design).SelectMany(own => own["warnings"].AsArray().GetValues<string>())];
        string shown = await Page.InnerTextAsync("#answer .warnings");
        Assert.NotEmpty(warnings);
        Assert.All(warnings, warning => Assert.Contains(warning, shown));
        await Expect(Page.Locator("iframe")).ToHaveAttributeAsync("sandbox", "");
        await Expect(Page.FrameLocator("iframe").Locator("#frequency > svg")).ToBeVisibleAsync();

        (string name, string path) = await Download("Download JSON");
        Assert.Equal("llano-result.json", name);
        Assert.Equal(JsonNode.Parse(expected)["series"].ToJsonString(), JsonNode.Parse(File.ReadAllText(path))["series"].ToJsonString());
        (name, path) = await Download("Download report");
        Assert.Equal("llano-report.html", name);
        Assert.Contains("<svg", File.ReadAllText(path));
    }

    [Fact]
    public async Task The_workbook_is_that_of_the_result()
    {
        await Give(Examples.PathOf("wind"));
        await ChooseFamily("gev");
        await Field("Return periods").FillAsync("73");
        await Run();
        JsonNode result = JsonNode.Parse(File.ReadAllText((await Download("Download JSON")).Path));
        (string name, string path) = await Download("Download workbook");
        Assert.Equal("wind-result.xlsx", name);
        using ZipArchive workbook = ZipFile.OpenRead(path);
        string digits = result["series"][0]["design"]["quantiles"][0]["value"].ToJsonString()[..10];
        Assert.Contains(workbook.Entries, part => new StreamReader(part.Open()).ReadToEnd().Contains("<v>" + digits, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_result_is_stale_while_the_controls_or_the_data_differ()
    {
        await Give(Examples.PathOf("wind"));
        await ChooseFamily("gev");
        await Run();
        await ExpectStale(false);
        await Choose("Rare values are", "Small: lower tail");
        await ExpectStale(true);
        await Field("Rare values are").SelectOptionAsync("");
        await ExpectStale(false);
        await Field("Further flags").FillAsync("--where 'unclosed");
        await ExpectStale(true);
        await Field("Further flags").FillAsync("");
        await ExpectStale(false);

        // The file may have been changed under the same name.
        await Give(Examples.PathOf("wind"));
        await ExpectStale(true);
    }

    [Fact]
    public async Task A_result_that_comes_after_a_change_is_stale_from_the_start()
    {
        var held = new TaskCompletionSource<IRoute>();
        await Page.RouteAsync("**/v1/fit?*", held.SetResult);
        await Give(Examples.PathOf("wind"));
        await ChooseFamily("gev");
        await Button("Run").ClickAsync();
        IRoute request = await held.Task;
        await Field("Return periods").FillAsync("500");
        await request.ContinueAsync();
        await ExpectStale(true);
    }

    [Fact]
    public async Task Cancelling_ends_the_work_in_the_service()
    {
        await Give(Examples.PathOf("llano"));
        await Field("Further flags").FillAsync("--method ml --interval bootstrap --replicates 100000");
        await Button("Run").ClickAsync();
        await Expect(Field("Progress")).ToBeVisibleAsync();
        await AwaitWorkers(1);
        await Button("Cancel").ClickAsync();
        await Expect(Page.Locator("#run-status")).ToHaveTextAsync("Cancelled.");
        await Expect(Button("Run")).ToBeFocusedAsync();
        await Expect(Page.Locator("#result")).ToBeHiddenAsync();
        await AwaitWorkers(0);
    }

    [Fact]
    public async Task Rejected_fits_give_no_design_value_and_a_refusal_gives_its_reason()
    {
        ExpectedRefusal = 400;
        await Give(Examples.PathOf("llano"));
        await ChooseFamily("normal");
        await Run();
        await Expect(Page.Locator("#answer .problem")).ToContainTextAsync("No design value");
        await Expect(Page.Locator(".values")).ToHaveCountAsync(0);
        await Field("Further flags").FillAsync("--report out.html");
        await Button("Run").ClickAsync();
        await Expect(Page.Locator("#run-problem")).ToContainTextAsync("'report' names a file");
    }

    [Fact]
    public async Task A_procedure_brings_its_own_settings()
    {
        await Give(Examples.PathOf("llano"));
        await Field("Analysis").SelectOptionAsync("b17c");
        await Field("Regional skew").FillAsync("-0.2");
        await Field("Regional skew mse").FillAsync("0.3");
        await Choose("Weighting", "inv");
        await Field("Keep regulated").CheckAsync();
        const string Command = "tailfit run b17c llano.csv --regional-skew=-0.2 --regional-skew-mse 0.3 --weighting inv";
        await Expect(Page.Locator("#command")).ToHaveTextAsync(Command + " --keep-regulated");
        await Field("Keep regulated").UncheckAsync();
        await Run();
        await Expect(Page.Locator("#answer .summary")).ToHaveTextAsync((string)JsonNode.Parse(Tool.InShell(Command + " --format json", Folder))["results"][0]["summary"]);
    }

    private async Task ExpectStale(bool isStale)
    {
        await Expect(Page.Locator("#stale")).ToHaveTextAsync(isStale ? "Out of date: the data or the settings have changed since this result. Run again." : "");
        await Expect(Page.Locator("iframe")).ToBeVisibleAsync(new() { Visible = !isStale });
        foreach (string kind in new[] { "report", "workbook", "JSON" })
        {
            await Expect(Button("Download " + kind)).ToBeEnabledAsync(new() { Enabled = !isStale });
        }
    }

    private async Task AwaitWorkers(int count)
    {
        using var client = new HttpClient();
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(30));
        while ((int)JsonNode.Parse(await client.GetStringAsync(Address + "/health", patience.Token))["working"] != count)
        {
            await Task.Delay(50, patience.Token);
        }
    }
}
