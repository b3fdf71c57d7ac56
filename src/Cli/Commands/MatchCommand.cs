using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>Fits to given statistics instead of data.</summary>
internal sealed class MatchCommand : TailfitCommand
{
    private readonly Option<double[]> targets;
    private readonly FitFlags fit;
    private readonly OutputFlags output;

    public MatchCommand()
        : base("match", "Fit to given statistics: to approximate a known law, or to build one with a chosen shape.")
    {
        targets = Flag(Flags.Numbers(
            "--targets", "A,B,...", "l1,l2,t3,... for lmom and tlmom; mean,variance,skewness,kurtosis,... for moments; PWMs; or the four rho."));
        targets.Required = true;
        fit = new FitFlags(this);
        output = new OutputFlags(this, hasWorkbook: true);
    }

    public override int Run(Invocation invocation)
    {
        AnalysisOptions options = fit.Read(invocation) with { TimeLimit = invocation.TimeLimit };
        if (options.Families.Count == 0 || options.Methods.Count != 1)
        {
            throw new UsageException("match needs --family, and one --method that says which statistics the targets are.");
        }

        using OutputTarget target = output.Open(invocation, []);
        var sink = new ResultSink(invocation.Terminal, target, showsAll: true);
        sink.Write(invocation.Analyzer.Match(invocation.Get(targets)!, options, invocation.Cancellation));
        sink.Complete(invocation.Analyzer.DescribeRun(options.Seed) with { Options = invocation.GivenOptions() });
        return App.Success;
    }
}
