using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>A command of the tool.</summary>
internal abstract class TailfitCommand : Command
{
    protected TailfitCommand(string name, string description)
        : base(name, description) => Add(PluginFolders);

    /// <summary>Further places to load plugins from.</summary>
    public Option<string[]> PluginFolders { get; } = new("--plugins")
    {
        HelpName = "DIR",
        Description = "Also load the plugins in this folder. Repeatable.",
    };

    /// <summary>Adds an option, and returns it to be kept in a field.</summary>
    public TOption Flag<TOption>(TOption option)
        where TOption : Option
    {
        Options.Insert(Options.Count - 1, option);
        return option;
    }

    /// <summary>Does the work, and returns the exit status.</summary>
    public abstract int Run(Invocation invocation);
}
