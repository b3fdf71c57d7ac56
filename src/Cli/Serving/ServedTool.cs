using System.CommandLine;
using System.Globalization;
using Tailfit.Service;

namespace Tailfit.Cli;

/// <summary>Runs the tool's commands for the service, on a request's body and with no access to files. Safe to use from many threads.</summary>
internal sealed class ServedTool : ITool
{
    private readonly PluginHost host;
    private readonly Terminal log;
    private readonly TimeSpan timeLimit;
    private HashSet<string> reported = [];

    public ServedTool(PluginHost host, Terminal log, TimeSpan timeLimit)
    {
        (this.host, this.log, this.timeLimit) = (host, log, timeLimit);
        Version = new Analyzer(host).DescribeRun(0).Version;
        ReportProblems();
    }

    public string Version { get; }

    public IEnumerable<ServedCommand> Commands()
    {
        Catalog catalog = host.Catalog;
        List<ServedCommand> commands = [];
        foreach (string[] words in catalog.Procedures.Select(procedure => new[] { "run", procedure.Id }).Prepend(["preview"]).Prepend(["describe"]).Prepend(["fit"]))
        {
            try
            {
                commands.Add(ServedFlags.Describe(string.Join('/', words), Command(words, catalog)));
            }
            catch (Exception exception) when (Faults.IsContainable(exception))
            {
                // A request for that procedure is told what is wrong with it.
            }
        }

        return commands;
    }

    public Answer Run(Job job, CancellationToken cancellation)
    {
        using var output = new MemoryStream();
        using StringWriter? report = job.WantsReport && job.Words[0] != "describe" ? new(CultureInfo.InvariantCulture) : null;
        var served = new Served(job.FileName, report, job.Progress);
        var terminal = new Terminal(job.Body, output, TextWriter.Null) { Served = served };
        int shortages = log.Process?.Shortages ?? 0;
        try
        {
            // One catalogue serves the whole request, whatever is loaded or unloaded meanwhile.
            using var plugins = new LoadedPlugins(terminal, host);
            TailfitCommand command = Command(job.Words, plugins.Catalog);
            command.UsualTimeLimit = timeLimit;
            string[] operands = job.Words switch { ["run", var id] => [id, "-"], ["plugins", _] => [], _ => ["-"] };
            ParseResult parsed = command.Parse([.. operands, .. ServedFlags.Arguments(command, job.Flags, timeLimit), "--format=" + job.Format], App.Parsing);
            using var invocation = new Invocation(parsed.Errors is [.., var last] ? throw new UsageException(last.Message) : parsed, command, plugins, terminal, cancellation);
            command.Run(invocation);
            cancellation.ThrowIfCancellationRequested();
        }
        catch (Exception exception) when (exception is not Problem)
        {
            cancellation.ThrowIfCancellationRequested();
            int status = !Faults.IsContainable(exception) ? 503 : exception is InputException or UsageException ? 400 : 500;
            throw new Problem(status, App.Explain(exception));
        }

        return (log.Process?.Shortages ?? 0) == shortages
            ? new(output.ToArray(), report?.ToString(), served.Warnings)
            : throw new Problem(503, "Memory ran out while this request was worked on, so its results may be incomplete. Try again, or ask for less.");
    }

    public void Rescan()
    {
        try
        {
            host.Rescan();
            ReportProblems();
        }
        catch (Exception exception) when (!Faults.IsContainable(exception))
        {
            // A request has taken the memory. The next look will find it free again.
        }
    }

    private static TailfitCommand Command(string[] words, Catalog catalog) => words switch
    {
        ["fit"] => new FitCommand().Adopt(catalog),
        ["describe"] => new DescribeCommand(),
        ["preview"] => new PreviewCommand(),
        ["run", var id] => new RunCommand().Adopt(
            catalog.Procedures.Any(own => own.Id == id) ? catalog.GetProcedure(id) : throw new Problem(404, $"There is no procedure '{id}'. /v1/plugins lists them.")),
        _ => new PluginsListCommand(),
    };

    private void ReportProblems()
    {
        HashSet<string> now = [.. host.Problems.Select(LoadedPlugins.Sentence)];
        foreach (string sentence in now.Except(reported))
        {
            log.Warn(sentence);
        }

        reported = now;
    }
}
