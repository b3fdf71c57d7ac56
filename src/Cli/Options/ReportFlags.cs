using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>The flags that ask for a report and for plots.</summary>
internal sealed class ReportFlags(TailfitCommand command)
{
    private readonly Option<string> report = command.Flag(Flags.Word("--report", "FILE.html", "Also write a report with plots, as one file."));
    private readonly Option<string> plots = command.Flag(Flags.Word("--plots", "DIR", "Also write the report's figures, as SVG."));

    public bool AreWanted(Invocation invocation) => invocation.Has(report) || invocation.Has(plots);

    /// <summary>Starts the files, none of which may be one of those that are taken.</summary>
    public ReportFiles Open(Invocation invocation, string[] taken) => new(invocation, invocation.Get(report), invocation.Get(plots), taken);
}
