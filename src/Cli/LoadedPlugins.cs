using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>The plugins of one command line, loaded when they are first needed. That may be before all of the line can be read.</summary>
internal sealed class LoadedPlugins(Terminal terminal) : IDisposable
{
    // The first code of a plugin is compiled as it starts, which takes a moment even when nothing is wrong.
    private const double ShortestStart = 3;

    private PluginHost? host;

    /// <summary>How long a plugin may take to start.</summary>
    public static TimeSpan StartTimeLimit(ParseResult parsed, TailfitCommand command) =>
        Given(parsed, command.TimeLimit) is double seconds ? TimeSpan.FromSeconds(Math.Clamp(seconds, ShortestStart, 1e6)) : new TailfitOptions().StartTimeLimit;

    // Made directly: a container would hold this one object, and take longer to start than a fit does.
    public PluginHost For(ParseResult parsed, TailfitCommand command)
    {
        if (host is null)
        {
            var options = new TailfitOptions { LoadUserPlugins = true, Unloadable = false, StartTimeLimit = StartTimeLimit(parsed, command) };
            Array.ForEach(Given(parsed, command.PluginFolders) ?? [], options.PluginFolders.Add);
            WarnOfProblems(host = new PluginHost(options));
        }

        return host;
    }

    public void WarnOfProblems(PluginHost plugins)
    {
        foreach (PluginProblem problem in plugins.Problems)
        {
            terminal.Warn($"The plugin {problem.Name} ({problem.Folder}) was not loaded. {problem.Cause}");
        }
    }

    public void Dispose() => host?.Dispose();

    // A flag with an error counts as not given here. The error is reported once the whole line is read.
    private static T? Given<T>(ParseResult parsed, Option<T> option) => parsed.GetResult(option) is { } result && !result.Errors.Any() ? parsed.GetValue(option) : default;
}
