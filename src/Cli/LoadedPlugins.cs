using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>The plugins of one command line, loaded when they are first needed. That may be before all of the line can be read.</summary>
/// <param name="terminal">Where to warn.</param>
/// <param name="shared">The service's host, which is already started and outlives this.</param>
internal sealed class LoadedPlugins(Terminal terminal, PluginHost? shared = null) : IDisposable
{
    // The first code of a plugin is compiled as it starts, which takes a moment even when nothing is wrong.
    private const double ShortestStart = 3;

    private PluginHost? host;

    /// <summary>The host that <see cref="EarlyPlugins"/> has begun for this line, if any. It stays its maker's to dispose.</summary>
    public Lazy<PluginHost>? Early { get; init; }

    public PluginHost Host => shared ?? host!;

    /// <summary>What the host had when this was first asked.</summary>
    public Catalog Catalog => field ??= Host.Catalog;

    public static TailfitOptions UsualOptions() => new() { LoadUserPlugins = true, Unloadable = false };

    public static string Sentence(PluginProblem problem) => $"The plugin {problem.Name} ({problem.Folder}) was not loaded. {problem.Cause}";

    /// <summary>How long a plugin may take to start.</summary>
    public static TimeSpan StartTimeLimit(ParseResult parsed, TailfitCommand command) =>
        Given(parsed, command.TimeLimit) is double seconds ? TimeSpan.FromSeconds(Math.Clamp(seconds, ShortestStart, 1e6)) : new TailfitOptions().StartTimeLimit;

    // Made directly: a container would hold this one object, and take longer to start than a fit does.
    public LoadedPlugins For(ParseResult parsed, TailfitCommand command)
    {
        if ((shared ?? host) is null)
        {
            WarnOfProblems(host = Early?.Value ?? Load(parsed, command));
        }

        return this;
    }

    public void WarnOfProblems(PluginHost plugins)
    {
        foreach (PluginProblem problem in plugins.Problems)
        {
            terminal.Warn(Sentence(problem));
        }
    }

    public void Dispose() => (Early is null ? host : null)?.Dispose();

    private static PluginHost Load(ParseResult parsed, TailfitCommand command)
    {
        TailfitOptions options = UsualOptions();
        options.StartTimeLimit = StartTimeLimit(parsed, command);
        Array.ForEach(Given(parsed, command.PluginFolders) ?? [], options.PluginFolders.Add);
        return new PluginHost(options);
    }

    // A flag with an error counts as not given here. The error is reported once the whole line is read.
    private static T? Given<T>(ParseResult parsed, Option<T> option) => parsed.GetResult(option) is { } result && !result.Errors.Any() ? parsed.GetValue(option) : default;
}
