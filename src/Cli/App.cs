using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>Reads the command line, runs the command, and turns every fault into one message and an exit status.</summary>
internal static class App
{
    public const int Success = 0, BadInput = 1, BadUsage = 2, Interrupted = 130, OutputClosed = 141;

    /// <summary>A name that starts with @ is a file of data, not of arguments.</summary>
    public static ParserConfiguration Parsing => new() { ResponseFileTokenReplacer = null };

    public static int Run(string[] arguments, Terminal terminal, Lazy<PluginHost>? early = null, CancellationToken cancellation = default)
    {
        try
        {
            return Dispatch(arguments, terminal, early, cancellation);
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            terminal.Error.WriteLine("Stopped.");
            return Interrupted;
        }
        catch (Exception exception)
        {
            terminal.Fail(Explain(exception));
            return exception is UsageException ? BadUsage : BadInput;
        }
    }

    public static string Explain(Exception exception) => exception switch
    {
        _ when !Faults.IsContainable(exception) => "There is not enough memory for this work. Ask for fewer replicates or threads, or split the input.",
        InputException or UsageException or IOException or UnauthorizedAccessException => exception.Message,
        _ => $"Tailfit or one of its plugins failed unexpectedly. {exception.GetType().Name}: {exception.Message}",
    };

    private static int Dispatch(string[] arguments, Terminal terminal, Lazy<PluginHost>? early, CancellationToken cancellation)
    {
        RootCommand root = CommandTree.For(arguments);
        ParseResult Parse() => root.Parse(arguments.Length == 0 ? ["--help"] : arguments, Parsing);
        ParseResult parsed = Parse();
        using var plugins = new LoadedPlugins(terminal) { Early = early };
        if (parsed.CommandResult.Command is TailfitCommand named && named.Extend(parsed, () => plugins.For(parsed, named).Catalog))
        {
            parsed = Parse();
        }

        if (parsed.Errors.Count > 0)
        {
            string command = parsed.CommandResult.Command == root ? "" : string.Concat(arguments.TakeWhile(word => word != parsed.CommandResult.Command.Name)
                .Append(parsed.CommandResult.Command.Name).Select(word => word + " "));
            throw new UsageException($"{parsed.Errors[^1].Message} See 'tailfit {command}--help'.");
        }

        if (parsed.Action is null && parsed.CommandResult.Command is TailfitCommand chosen)
        {
            return Run(chosen, parsed, plugins, terminal, cancellation);
        }

        using var help = new StreamWriter(terminal.Output, Terminal.Utf8, leaveOpen: true);
        return parsed.Invoke(new InvocationConfiguration { Output = help, Error = terminal.Error });
    }

    private static int Run(TailfitCommand command, ParseResult parsed, LoadedPlugins plugins, Terminal terminal, CancellationToken cancellation)
    {
        // Files are still wanted when the reader of standard output has gone.
        CancellationToken closed = command.WritesFiles(parsed) ? CancellationToken.None : terminal.OutputClosed;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, closed);
        try
        {
            using var invocation = new Invocation(parsed, command, plugins, terminal, stop.Token);
            return command.Run(invocation);
        }
        catch (OperationCanceledException) when (closed.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            return OutputClosed;
        }
    }
}
