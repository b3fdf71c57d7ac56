using System.Globalization;
using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Gathers what a report needs from a stream of results, and writes it and its figures.</summary>
internal sealed class ReportFiles(Invocation invocation, string? reportPath, string? plotFolder, string[] taken) : IDisposable
{
    // The report itself leaves out a family whose L-moments stall, and needs time to find that they do.
    private static readonly TimeSpan Allowance = TimeSpan.FromSeconds(30);

    private readonly WholeFile? report = reportPath is null ? null : new WholeFile(reportPath, taken, invocation.Cancellation);
    private readonly List<SeriesResult> results = [];
    private long count;

    public ProbabilityPaper? Paper { get; init; }

    public bool AreWanted => reportPath is not null || plotFolder is not null || invocation.Terminal.Served?.Report is not null;

    public string[] Paths => report is null ? [] : [report.Destination];

    // Of a long batch the report draws the first few and lists some more, so the rest need not stay in memory.
    public void Add(SeriesResult? result)
    {
        if (AreWanted && result is not null && count++ < HtmlReport.ListedSeries)
        {
            results.Add(count <= HtmlReport.DetailedSeries ? result : result with { Sample = null, Observations = null, Record = null });
        }
    }

    public void Write(RunInfo run)
    {
        const string Subject = "A fitted family in the figures";
        if (!AreWanted)
        {
            return;
        }

        var result = new AnalysisResult(results) { Run = run, Paper = Paper };
        Catalog catalog = invocation.Catalog;
        using var pool = new WatchedPool(1, invocation.TimeLimit + Allowance, invocation.Cancellation);
        Write(
            text => text.Write(pool.Call(Subject, watch => Render(result, catalog, watch))),
            () => pool.Call(Subject, watch => HtmlReport.Figures(result, catalog, watch.Cancellation).ToList()));
    }

    public void Write(MapSet maps) => Write(text => MapReport.Write(text, maps), () => MapReport.Figures(maps));

    /// <summary>Writes whichever of a page and its figures are wanted.</summary>
    public void Write(Action<TextWriter> page, Func<IEnumerable<Figure>> figures)
    {
        report?.Commit(page);
        if (invocation.Terminal.Served?.Report is { } served)
        {
            page(served);
        }

        if (plotFolder is not null)
        {
            Directory.CreateDirectory(plotFolder);
            foreach (Figure figure in figures())
            {
                using var file = new WholeFile(Path.Combine(plotFolder, figure.FileName), taken, invocation.Cancellation);
                file.Commit(text => text.Write(figure.Svg));
            }
        }
    }

    public void Dispose() => report?.Dispose();

    private string Render(AnalysisResult result, Catalog catalog, Watch watch)
    {
        using var page = new StringWriter(CultureInfo.InvariantCulture);
        HtmlReport.Write(page, result, count, catalog, watch.Cancellation);
        return page.ToString();
    }
}
