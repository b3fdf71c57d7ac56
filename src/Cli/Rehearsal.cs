using Tailfit.Data;
using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>
/// Most of a small fit's time goes on loading and compiling the code of each stage. A stage that cannot begin yet is therefore
/// run once on a core that would be idle, and its result is dropped.
/// </summary>
internal static class Rehearsal
{
    private static ReadOnlySpan<byte> Table => "year,value\n2001,1.5\n2002,3.5\n2003,2.5\n"u8;

    /// <summary>For the wait for the plugins, one of which may claim the file.</summary>
    public static void OfReading(Invocation invocation, string path) => Attempt(() =>
    {
        if (GridInput.StartIfNetCdf(invocation, path) is null)
        {
            _ = SeriesReader.Read(new MemoryStream(Table.ToArray()), nameof(Table), new ReadOptions(), []).Count();
            return;
        }

        using Stream file = InputFiles.Open(invocation, path);
        _ = NetCdfFile.Open(new GridFile(path, file));
    });

    /// <summary>Runs beside the first fit.</summary>
    public static void StartWriting(OutputFormat format)
    {
        if (format is OutputFormat.Table or OutputFormat.Json or OutputFormat.Jsonl or OutputFormat.Csv)
        {
            new Thread(() => Attempt(() => Write(format))) { IsBackground = true, Name = "Tailfit rehearsal" }.Start();
        }
    }

    private static void Write(OutputFormat format)
    {
        var fit = new FitResult("family", "method", FitStatus.Ok)
        {
            Parameters = new OrderedDictionary<string, double> { ["scale"] = 1 },
            Support = new Interval(0, 1),
            Quantiles = [new QuantileResult(0.9, 10, 1)],
        };
        var nowhere = new Terminal(Stream.Null, Stream.Null, TextWriter.Null);
        using var target = new OutputTarget(format, nowhere, null);
        var sink = new ResultSink(nowhere, target);
        sink.Write(new SeriesResult("series") { Fits = [fit] });
        sink.Complete(new RunInfo("version", 0));
    }

    private static void Attempt(Action rehearse)
    {
        try
        {
            rehearse();
        }
        catch (Exception)
        {
            // The real run says what is wrong.
        }
    }
}
