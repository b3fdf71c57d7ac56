using System.Text.Json.Nodes;
using static Microsoft.Playwright.Assertions;

namespace Tailfit.Browser.Tests;

public sealed class PageCommandTests(Stage stage) : PageTest(stage)
{
    [Fact]
    public async Task The_copied_command_gives_the_pages_result_in_a_shell()
    {
        const string Column = "it's $HOME & `id` 5%*";
        using var folder = new TemporaryFolder();
        IEnumerable<string> rows = Examples.Values("wind").Select((value, i) => FormattableString.Invariant($"{(i < 5 ? "South" : "North bank")},{value}"));
        folder.Write("-Bob's wind.csv", $"site,{Column}\n{string.Join('\n', rows)}\n");
        await Give(folder["-Bob's wind.csv"]);
        await Choose("Value column", Column);
        await ChooseFamily("gev");
        await Field("Further flags").FillAsync("--where \"site=North bank\" --missing -999 --signed --seed=7");
        await Run();
        await Button("Copy command").ClickAsync();
        await Expect(Page.Locator("#copy-status")).ToContainTextAsync("Copied");

        string copied = await Page.EvaluateAsync<string>("navigator.clipboard.readText()");
        JsonNode inShell = JsonNode.Parse(Tool.InShell(copied + " --format json", folder.Path))["series"];
        Assert.Equal(rows.Count() - 5, (int)inShell[0]["n"]);
        Assert.Equal(inShell.ToJsonString(), JsonNode.Parse(File.ReadAllText((await Download("Download JSON")).Path))["series"].ToJsonString());
    }

    // By the rules of the C runtime for arguments, of cmd for % and ^, and of PowerShell for single quotes.
    [Theory]
    [InlineData("cmd", "a & b", "\"a & b\"")]
    [InlineData("cmd", "strain (%)", "\"strain (%)\"")]
    [InlineData("cmd", "%PATH% 5", "^%\"PATH\"^%\" 5\"")]
    [InlineData("cmd", "2\" | pipe\\", "\"2\"\" | pipe\\\\\"")]
    [InlineData("powershell", "it's $x", "'it''s $x'")]
    [InlineData("powershell", "it’s", "'it’’s'")]
    [InlineData("powershell", "10,100", "'10,100'")]
    public async Task Values_are_quoted_for_Windows(string shell, string value, string expected) => Assert.Equal(
        "tailfit fit a.csv --column " + expected,
        await Page.EvaluateAsync<string>(
            "async ([shell, value]) => (await import('/flags.js')).commandLine({ data: { name: 'a.csv' }, words: ['fit'], flags: [['column', value]] }, shell)",
            new[] { shell, value }));
}
