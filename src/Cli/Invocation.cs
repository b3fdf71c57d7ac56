using System.CommandLine;
using System.CommandLine.Parsing;

namespace Tailfit.Cli;

/// <summary>One run of one command: its arguments, its streams, and the host, which starts when it is first needed.</summary>
internal sealed class Invocation(ParseResult parsed, TailfitCommand command, LoadedPlugins plugins, Terminal terminal, CancellationToken cancellation)
    : IDisposable
{
    private WatchedPool? pool;
    private Catalog? readers;

    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => cancellation;

    public PluginHost Plugins => plugins.For(parsed, command).Host;

    /// <summary>Whether another thread is still loading the plugins.</summary>
    public bool AwaitsPlugins => plugins.Early is { IsValueCreated: false };

    public Analyzer Analyzer => new(plugins.For(parsed, command).Catalog);

    public Catalog Catalog => readers ?? plugins.For(parsed, command).Catalog;

    /// <summary>How long a plugin may make no progress.</summary>
    public TimeSpan TimeLimit { get; } = parsed.GetValue(command.TimeLimit) switch
    {
        double seconds and > 0 => TimeSpan.FromSeconds(Math.Clamp(seconds, 1e-6, 1e6)),
        double => throw new UsageException("--time-limit must be positive."),
        _ => command.UsualTimeLimit,
    };

    /// <summary>How long a plugin may take to start.</summary>
    public TimeSpan StartTimeLimit => LoadedPlugins.StartTimeLimit(parsed, command);

    /// <summary>Calls plugin code under the time limit. The subject begins the sentence that says that it ran out.</summary>
    public T Call<T>(string subject, Func<Watch, T> call) => (pool ??= new WatchedPool(1, TimeLimit, cancellation)).Call(subject, call);

    /// <summary>This run as the reading of files sees it: with the plugins' readers alone, each under the time limit.</summary>
    public Invocation ForReading() => Catalog.Readers.Count == 0 ? this : new(parsed, command, plugins, terminal, cancellation)
    {
        readers = Catalog.Of(new ReadersAlone([.. Catalog.Readers.Select(reader => new WatchedReader(reader, TimeLimit, cancellation))])),
    };

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T? Get<T>(ValueOption<T> option)
        where T : struct => parsed.GetValue(option) is T value ? value : null;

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
    public IReadOnlyDictionary<string, string> GivenOptions()
    {
        OrderedDictionary<string, string> given = [];
        foreach (OptionResult result in parsed.CommandResult.Children.OfType<OptionResult>())
        {
            if (!result.Implicit && result.Option is not (PathOption or { Name: "--threads" or TailfitCommand.PluginsFlag or ShardFlag.Name }))
            {
                given.Add(result.Option.Name, string.Join(',', result.Tokens.Select(token => token.Value)));
            }
        }

        return given;
    }

    public void WarnOfProblems(PluginHost host) => plugins.WarnOfProblems(host);

    public void Dispose() => pool?.Dispose();

    private sealed record ReadersAlone(IEnumerable<ISeriesReader> Readers) : IPlugin
    {
        public string Name => nameof(Readers);
    }
}
