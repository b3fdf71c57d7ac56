using System.CommandLine;

namespace Tailfit.Cli.Tests;

public class StartTests
{
    [Fact]
    public void EachCommandIsBuiltAloneUnderItsOwnName()
    {
        foreach (Command command in CommandTree.For(["--help"]).Subcommands)
        {
            Assert.Equal(command.Name, Assert.Single(CommandTree.For([command.Name, "--help"]).Subcommands).Name);
        }
    }

    [Theory]
    [InlineData("fit a.csv --plugins more")]
    [InlineData("fit a.csv --time-limit=5")]
    [InlineData("plugins remove Burr")]
    [InlineData("serve")]
    [InlineData("--version")]
    public void PluginsAreNotLoadedEarlyIfTheLineWantsOthersOrNone(string line) => Assert.Null(EarlyPlugins.Start(line.Split(' ')));

    [Fact]
    public void OnATerminalAHeadingIsBoldAndTheRestPlain()
    {
        using var output = new MemoryStream();
        var terminal = new Terminal(Stream.Null, output, TextWriter.Null) { UsesColour = true };
        using var target = new OutputTarget(OutputFormat.Table, terminal, null);
        var page = new Page(target);
        page.Heading("Title");
        page.Paragraph("Words");
        page.Flush();
        Assert.Equal("\e[1mTitle\e[0m\n\nWords\n", Terminal.Utf8.GetString(output.ToArray()));
    }
}
