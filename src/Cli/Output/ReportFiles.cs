using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Gathers what a report needs from a stream of results, and writes it and its figures.</summary>
internal sealed class ReportFiles(Invocation invocation, string? reportPath, string? plotFolder, string[] taken) : IDisposable
{
    private readonly WholeFile? report = reportPath is null ? null : new WholeFile(reportPath, taken, invocation.Cancellation);
    private readonly List<SeriesResult> results = [];

    public bool AreWanted => reportPath is not null || plotFolder is not null;

    // Of a long batch the report draws the first few and lists some more, so the rest need not stay in memory.
    public void Add(SeriesResult result)
    {
        if (AreWanted)
        {
            results.Add(results.Count < HtmlReport.DetailedSeries ? result
                : results.Count < HtmlReport.ListedSeries ? result with { Sample = null }
                : new SeriesResult(result.Name));
        }
    }

    public void Write(RunInfo run)
    {
        var result = new AnalysisResult(results) { Run = run };
        report?.Commit(text => HtmlReport.Write(text, result, invocation.Catalog, invocation.Cancellation));
        if (plotFolder is not null)
        {
            Directory.CreateDirectory(plotFolder);
            foreach (Figure figure in HtmlReport.Figures(result, invocation.Catalog, invocation.Cancellation))
            {
                using var file = new WholeFile(Path.Combine(plotFolder, figure.FileName), taken, invocation.Cancellation);
                file.Commit(text => text.Write(figure.Svg));
            }
        }
    }

    public void Dispose() => report?.Dispose();
}
