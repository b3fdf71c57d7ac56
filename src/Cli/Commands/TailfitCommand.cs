using System.CommandLine;
using System.CommandLine.Parsing;

namespace Tailfit.Cli;

/// <summary>A command of the tool.</summary>
internal abstract class TailfitCommand : Command
{
    public const string PluginsFlag = "--plugins", TimeLimitFlag = "--time-limit";

    protected TailfitCommand(string name, string description, int usualSeconds = 60)
        : base(name, description)
    {
        UsualTimeLimit = TimeSpan.FromSeconds(usualSeconds);
        TimeLimit = Flags.Number(TimeLimitFlag, "SECONDS", $"Give up a plugin that makes no progress for this long. Default: {usualSeconds}.");
        Add(TimeLimit);
        Add(PluginFolders);
    }

    public ValueOption<double> TimeLimit { get; }

    public TimeSpan UsualTimeLimit { get; set; }

    /// <summary>Further places to load plugins from.</summary>
    public Option<string[]> PluginFolders { get; } = new(PluginsFlag)
    {
        HelpName = "DIR",
        Description = "Also load the plugins in this folder. Repeatable.",
    };

    /// <summary>Adds an option, and returns it to be kept in a field.</summary>
    public TOption Flag<TOption>(TOption option)
        where TOption : Option
    {
        Options.Insert(Options.IndexOf(TimeLimit), option);
        return option;
    }

    /// <summary>Whether this command line has a result besides what goes to standard output.</summary>
    public virtual bool WritesFiles(ParseResult parsed) => parsed.CommandResult.Children.OfType<OptionResult>().Any(result =>
        result is { Implicit: false, Option: PathOption, Tokens: not [{ Value: "-" }] });

    /// <summary>Adds the flags that plugins bring to this command line; true if it must then be read again.</summary>
    /// <param name="parsed">The line as read without them, which may have errors.</param>
    /// <param name="catalog">Loads the plugins.</param>
    public virtual bool Extend(ParseResult parsed, Func<Catalog> catalog) => false;

    /// <summary>Does the work, and returns the exit status.</summary>
    public abstract int Run(Invocation invocation);
}
