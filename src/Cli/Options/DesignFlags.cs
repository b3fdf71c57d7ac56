using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>The flags that say which quantiles are wanted.</summary>
internal sealed class DesignFlags(TailfitCommand command)
{
    private readonly Option<double[]> probabilities = command.Flag(Flags.Numbers("--p", "P,Q", "Probabilities of not exceeding, such as 0.01,0.99."));
    private readonly Option<double[]> periods = command.Flag(Flags.Numbers("--return-period", "T,U", "Return periods. Default: 10,100."));
    private readonly ValueOption<Tail> tail = command.Flag(Flags.Choice<Tail>("--tail", "Where the rare values lie: lower for low flows, strengths and lives."));

    public AnalysisOptions Read(Invocation invocation, Tail? usualTail = null) => UsageException.Check(
        new AnalysisOptions
        {
            Probabilities = invocation.Get(probabilities) ?? [],
            ReturnPeriods = invocation.Get(periods) ?? [],
            Tail = invocation.Get(tail) ?? usualTail ?? Tail.Upper,
        },
        AnalysisPlan.Check);
}
