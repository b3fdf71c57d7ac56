using System.CommandLine;
using System.CommandLine.Parsing;

namespace Tailfit.Cli;

/// <summary>One run of one command: its arguments, its streams, and the host, which starts when it is first needed.</summary>
internal sealed class Invocation(ParseResult parsed, TailfitCommand command, Terminal terminal, CancellationToken cancellation) : IDisposable
{
    private PluginHost? host;

    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => cancellation;

    public PluginHost Plugins => host ??= StartHost();

    public Analyzer Analyzer => new(Plugins);

    public Catalog Catalog => Plugins.Catalog;

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T? Get<T>(ValueOption<T> option)
        where T : struct => (T?)parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => parsed.GetValue(argument);

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Says that an option has no effect, since the user would otherwise believe that it had.</summary>
    public void WarnIfIdle(Option option, bool isIdle, string needs)
    {
        if (isIdle && Has(option))
        {
            terminal.Warn($"{option.Name} has no effect without {needs}.");
        }
    }

    /// <summary>The options as they were typed, without those that cannot change a result.</summary>
    public IReadOnlyDictionary<string, string> GivenOptions() => new OrderedDictionary<string, string>(
        parsed.CommandResult.Children.OfType<OptionResult>()
            .Where(result => !result.Implicit && result.Option.Name is not ("--threads" or "--output" or "--report" or "--plots" or "--checkpoint" or "--plugins"))
            .Select(result => KeyValuePair.Create(result.Option.Name, string.Join(',', result.Tokens.Select(token => token.Value)))));

    public void WarnOfProblems(PluginHost plugins)
    {
        foreach (PluginProblem problem in plugins.Problems)
        {
            terminal.Warn($"The plugin {problem.Name} ({problem.Folder}) was not loaded. {problem.Cause}");
        }
    }

    public void Dispose() => host?.Dispose();

    // Made directly: a container would hold this one object, and take longer to start than a fit does.
    private PluginHost StartHost()
    {
        var options = new TailfitOptions { LoadUserPlugins = true, Unloadable = false };
        Array.ForEach(Get(command.PluginFolders) ?? [], options.PluginFolders.Add);
        var started = new PluginHost(options);
        WarnOfProblems(started);
        return started;
    }
}
