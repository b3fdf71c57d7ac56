using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Gathers a stream of series and their results. Each sheet of a workbook needs them all, so it is written last.</summary>
internal sealed class WorkbookOutput
{
    private readonly List<Series> data = [];
    private readonly List<SeriesResult> results = [];
    private readonly List<SeriesDescription> descriptions = [];

    // A result's own sample will not do as the data: it may hold excesses, or lack the zeros.
    public IEnumerable<Series> Noting(IEnumerable<Series> all)
    {
        foreach (Series series in all)
        {
            data.Add(series);
            yield return series;
        }
    }

    public void Add(SeriesResult result) => results.Add(result);

    public void Add(SeriesDescription description) => descriptions.Add(description);

    public void Write(Terminal terminal, OutputTarget target, RunInfo? run)
    {
        IReadOnlyList<string> notices = descriptions.Count > 0
            ? WorkbookReport.WriteDescriptions(target.Stream, descriptions, data, run, target.Cancellation)
            : WorkbookReport.WriteFits(target.Stream, new(results) { Run = run }, data, target.Cancellation);
        Array.ForEach([.. notices], terminal.Warn);
    }
}
