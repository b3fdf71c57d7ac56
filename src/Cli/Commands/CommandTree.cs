using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>The tool's commands, in the order of its help.</summary>
internal static class CommandTree
{
    private static readonly OrderedDictionary<string, Func<Command>> Makers = new()
    {
        ["fit"] = () => new FitCommand(),
        ["run"] = () => new RunCommand(),
        ["merge"] = () => new MergeCommand(),
        ["describe"] = () => new DescribeCommand(),
        ["match"] = () => new MatchCommand(),
        ["eval"] = () => new EvalCommand(),
        ["sample"] = () => new SampleCommand(),
        ["table"] = () => new TableCommand(),
        ["test"] = () => new TestCommand(),
        ["study"] = () => new StudyCommand(),
        ["serve"] = () => new ServeCommand(),
        ["plugins"] = () => new Command("plugins", "List, check, install and remove plugins.")
        {
            new PluginsListCommand(),
            new PluginsCheckCommand(),
            new PluginsInstallCommand(),
            new PluginsRemoveCommand(),
        },
    };

    /// <summary>The root with the command that the line begins with, or else with all. Each one's flags take time to build.</summary>
    public static RootCommand For(string[] arguments)
    {
        var root = new RootCommand("Fits probability distributions to measurements, tests the fits, and gives design values with intervals.");
        IEnumerable<Func<Command>> wanted = arguments is [var word, ..] && Makers.TryGetValue(word, out Func<Command>? named) ? [named] : Makers.Values;
        foreach (Func<Command> make in wanted)
        {
            root.Add(make());
        }

        return root;
    }
}
