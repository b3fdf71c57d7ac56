using System.CommandLine;
using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Joins the parts of a run into what the whole run would have written.</summary>
internal sealed class MergeCommand : TailfitCommand
{
    private readonly Argument<string[]> parts = new("PART") { Description = "Every part that fit --shard wrote, in any order.", Arity = ArgumentArity.OneOrMore };
    private readonly OutputFlags output;
    private readonly ReportFlags report;

    public MergeCommand()
        : base("merge", "Join the parts of a batch or a grid.")
    {
        Add(parts);
        output = new OutputFlags(this, hasWorkbook: true, hasMaps: true);
        report = new ReportFlags(this, hasPaper: false);
    }

    public override int Run(Invocation invocation)
    {
        string[] paths = InputFiles.Expand(invocation.Get(parts)!);
        using OutputTarget target = output.Open(invocation, paths);
        using ReportFiles files = report.Open(invocation, [.. paths, .. target.Paths]);
        using var all = new PartList(invocation, paths);
        PartFile first = all.Parts[0];
        if (first.Maps is not null)
        {
            MapSet maps = target.Format == OutputFormat.Nc ? MergedMaps.Of(all.Parts) : throw Unsuited(first, "maps", "Give --output FILE.nc.");
            MapOutput.Write(maps, target, invocation.Terminal);
            files.Write(maps);
        }
        else if (first.Csv is not null)
        {
            MergeRows(all, target.Format == OutputFormat.Csv && !files.AreWanted ? target
                : throw Unsuited(first, "CSV, without a report", "Give --output FILE.csv, or write the parts as JSON."), invocation.Cancellation);
        }
        else
        {
            MergeResults(all, target.Format != OutputFormat.Nc ? target : throw Unsuited(first, "anything but maps", "For maps, write the parts as .nc."), files, invocation);
        }

        return App.Success;
    }

    private static UsageException Unsuited(PartFile part, string possible, string remedy) => new($"Parts in {part.Format} can be merged into {possible}. {remedy}");

    private static void MergeRows(PartList all, OutputTarget target, CancellationToken cancellation)
    {
        var rows = new BufferedStream(target.Stream, 1 << 16);
        rows.Write(all.Parts[0].Csv!.Header);
        foreach (byte[] series in all.InOrder(index => all.Parts[index].Csv!.NextSeries()))
        {
            cancellation.ThrowIfCancellationRequested();
            rows.Write(series);
        }

        rows.Flush();
        target.Commit();
    }

    private static void MergeResults(PartList all, OutputTarget target, ReportFiles files, Invocation invocation)
    {
        var sink = new ResultSink(invocation.Terminal, target);
        IEnumerator<SeriesResult>[] series = Array.ConvertAll(all.Parts, part => part.Json!.Series().GetEnumerator());
        foreach (SeriesResult result in all.InOrder(index => series[index].MoveNext() ? series[index].Current : null))
        {
            invocation.Cancellation.ThrowIfCancellationRequested();
            sink.Write(result);
            files.Add(result);
        }

        RunInfo run = all.Parts[0].Json!.Run ?? throw all.Parts[0].Damaged();
        sink.Complete(run);
        files.Write(run);
    }
}
