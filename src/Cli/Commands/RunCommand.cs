using System.CommandLine;
using System.CommandLine.Help;
using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Runs a prescribed procedure. Its flags are known only once the plugins are loaded.</summary>
internal sealed class RunCommand : TailfitCommand
{
    private readonly Argument<string> name = new("PROCEDURE") { Description = "The procedure. Put --help after it to see its own settings." };
    private readonly InputFiles input;
    private readonly Option<double[]> probabilities, periods;
    private readonly ValueOption<double> level;
    private readonly OutputFlags output;
    private readonly Option<bool> details;
    private readonly ReportFlags report;
    private readonly SimulationFlags simulation;
    private IProcedure? procedure;
    private SettingFlags? settings;

    public RunCommand()
        : base("run", "Run a prescribed procedure, such as an agency's or a standard's.")
    {
        Add(name);
        probabilities = Flag(Flags.Numbers("--p", "P,Q", "Probabilities of not exceeding, such as 0.01,0.99."));
        periods = Flag(Flags.Numbers("--return-period", "T,U", "Return periods."));
        level = Flag(Flags.Number("--level", "L", "The confidence level."));
        input = new InputFiles(this);
        output = new OutputFlags(this, hasWorkbook: true);
        details = Flag(Flags.Switch("--details", "In the terminal, show the long tables too."));
        report = new ReportFlags(this, hasPaper: false);
        simulation = new SimulationFlags(this);
    }

    public override bool Extend(ParseResult parsed, Func<Catalog> catalog)
    {
        if (parsed.GetResult(name)?.Tokens is not [{ Value: var id }] || id.StartsWith('-'))
        {
            string list = string.Concat(catalog().Procedures.Select(own => $"\n  {Terminal.Plain(own.Id),-10} {Terminal.Plain(own.Title)}"));
            Description += "\n\nProcedures:" + list;
            return parsed.Action is HelpAction ? true
                : throw new UsageException($"Name a procedure first: {string.Join(", ", catalog().Procedures.Select(own => own.Id))}. See 'tailfit run --help'.");
        }

        Adopt(catalog().GetProcedure(id));
        return true;
    }

    /// <summary>Takes on a procedure's title and flags.</summary>
    /// <exception cref="InputException">One of its settings has the name of a flag.</exception>
    public RunCommand Adopt(IProcedure chosen)
    {
        (procedure, Description, settings) = (chosen, Terminal.Plain(chosen.Title), new SettingFlags(this, chosen.Settings));
        return this;
    }

    public override int Run(Invocation invocation)
    {
        ProcedureOptions options = ReadOptions(invocation, procedure!);
        UsageException.Check(options, own => invocation.Analyzer.Run(procedure!.Id, [], own));
        string[] paths = input.Paths(invocation);
        using OutputTarget target = output.Open(invocation, paths);
        using ReportFiles files = report.Open(invocation, [.. paths, .. target.Paths]);
        IReadOnlyList<ProcedureInput> inputs = input.Hold(invocation.ForReading(), [.. target.Paths, .. files.Paths]);
        List<ProcedureResult> results = [];
        using (var progress = new ProgressBar(invocation.Terminal))
        {
            // Only the first few are drawn, and figures take more memory than all the rest.
            results.AddRange(invocation.Analyzer.Run(procedure!.Id, inputs, options, progress, invocation.Cancellation)
                .Select((result, i) => i < HtmlReport.DetailedSeries ? result : result with { Figures = [] }));
        }

        if (results is [] or [{ Error: not null }])
        {
            Array.ForEach([.. results.SelectMany(result => result.Notes)], invocation.Terminal.Warn);
            throw results is [var only] ? new InputException(only.Error!) : Echo.NoSeries();
        }

        RunInfo run = invocation.Analyzer.DescribeRun(options.Seed) with { Inputs = input.Hashes, Options = invocation.GivenOptions() };
        var all = new ProcedureResults(procedure.Id, results) { Title = procedure.Title, Run = run };
        ProcedureOutput.Write(invocation.Terminal, target, all, invocation.Get(details));
        files.Write(page => ProcedureReport.WriteHtml(page, all), () => ProcedureReport.Figures(all));
        return results.Exists(result => result.Error is null) ? App.Success : throw Echo.NoneUsable(results.Count, results[0].Error);
    }

    private ProcedureOptions ReadOptions(Invocation invocation, IProcedure chosen)
    {
        (Option Flag, SharedSettings Kind)[] shared =
        [
            (probabilities, SharedSettings.Probabilities), (periods, SharedSettings.Probabilities), (level, SharedSettings.Level),
            .. simulation.OfResults.Select(flag => (flag, SharedSettings.Simulation)),
        ];
        foreach ((Option flag, _) in shared.Where(own => invocation.Has(own.Flag) && !chosen.SharedSettings.HasFlag(own.Kind)))
        {
            invocation.Terminal.Warn($"{flag.Name} has no effect on the procedure {chosen.Id}.");
        }

        SimulationOptions simulated = simulation.Read(invocation);
        return new()
        {
            Settings = settings!.Read(invocation),
            Probabilities = invocation.Get(probabilities) ?? [],
            ReturnPeriods = invocation.Get(periods) ?? [],
            Level = invocation.Get(level),
            Replicates = simulated.Replicates,
            Seed = simulation.Seed(invocation) ?? RandomSource.DefaultSeed,
            Threads = simulated.Threads,
            TimeLimit = invocation.TimeLimit,
        };
    }
}
