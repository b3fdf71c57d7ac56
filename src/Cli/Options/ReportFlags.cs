using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>The flags that ask for a report and for plots.</summary>
internal sealed class ReportFlags(TailfitCommand command, bool hasPaper = true)
{
    private readonly Option<string> report = command.Flag(Flags.Path("--report", "FILE.html", "Also write a report with plots, as one file."));
    private readonly Option<string> plots = command.Flag(Flags.Path("--plots", "DIR", "Also write the report's figures, as SVG."));
    private readonly ValueOption<ProbabilityPaper>? paper =
        hasPaper ? command.Flag(Flags.Choice<ProbabilityPaper>("--paper", "The paper of the report's probability plot.")) : null;

    public bool AreWanted(Invocation invocation) => invocation.Has(report) || invocation.Has(plots) || invocation.Terminal.Served?.Report is not null;

    /// <summary>Starts the files, none of which may be one of those that are taken.</summary>
    public ReportFiles Open(Invocation invocation, string[] taken)
    {
        if (paper is not null)
        {
            invocation.WarnIfIdle(paper, !AreWanted(invocation), "--report or --plots");
        }

        return new(invocation, invocation.Get(report), invocation.Get(plots), taken) { Paper = paper is null ? null : invocation.Get(paper) };
    }
}
