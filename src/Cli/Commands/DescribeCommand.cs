namespace Tailfit.Cli;

/// <summary>Shows how a file was read, and its summary statistics.</summary>
internal sealed class DescribeCommand : TailfitCommand
{
    private readonly InputFiles input;
    private readonly ValueOption<Trim> trim;
    private readonly OutputFlags output;

    public DescribeCommand()
        : base("describe", "Show count, range, moments, L-moments, TL-moments and PWMs.")
    {
        input = new InputFiles(this);
        trim = Flag(Flags.Trimming());
        output = new OutputFlags(this, hasWorkbook: true);
    }

    public override int Run(Invocation invocation)
    {
        using OutputTarget target = output.Open(invocation, input.Paths(invocation));
        var sink = new ResultSink(invocation.Terminal, target);
        foreach (Series series in sink.Noting(input.Read(invocation.ForReading(), hash: target.IsWorkbook)))
        {
            invocation.Cancellation.ThrowIfCancellationRequested();
            sink.Write(Analyzer.Describe(series, invocation.Get(trim)));
        }

        sink.Complete(target.IsWorkbook
            ? invocation.Analyzer.DescribeRun(RandomSource.DefaultSeed) with { Inputs = input.Hashes, Options = invocation.GivenOptions() }
            : null);
        return App.Success;
    }
}
