using Tailfit.Data;
using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Takes the series of one fit command, or one part of them, from the files to the results and the report.</summary>
internal sealed class FitRun(Invocation invocation, InputFiles input, OutputTarget target, ReportFiles files)
{
    public required AnalysisOptions Options { get; init; }

    /// <summary>What the analysis needs to be read besides the values.</summary>
    public required ReadOptions Needed { get; init; }

    public Shard? Shard { get; init; }

    /// <summary>Whether every fit is wanted in full.</summary>
    public bool ShowsAll { get; init; }

    /// <summary>Also gets each result.</summary>
    public Action<SeriesResult>? Each { get; init; }

    private bool WritesMaps => target.Format == OutputFormat.Nc;

    public void Run()
    {
        RefuseUnfitPart();
        if (invocation.AwaitsPlugins)
        {
            Rehearsal.OfReading(invocation, input.Paths(invocation)[0]);
        }

        Invocation reading = invocation.ForReading();
        ReadOptions options = input.Options.Read(reading, Needed);
        using GridReader? grid = input.OpenGrid(reading, options);
        if (grid is not null)
        {
            RunGrid(grid, options);
            return;
        }

        if (WritesMaps)
        {
            // A file that is not there has a message of its own.
            string first = input.Paths(invocation)[0];
            _ = File.Exists(first) ? null : InputFiles.Open(invocation, first);
            throw new UsageException($"Maps need NetCDF files on a disk and not in gzip, and {InputFiles.NameOf(first)} is not one. For a table, choose another --output.");
        }

        if (invocation.Terminal.Process is not null && Options.Threads > 1)
        {
            Rehearsal.StartWriting(target.Format);
        }

        // A part begins with the digest of its input, so that is taken first.
        if (Shard is not null)
        {
            input.Digest(invocation, InputDigest.Whole);
        }

        bool hashes = Shard is null && (files.AreWanted || target.Format is OutputFormat.Json or OutputFormat.Xlsx);
        IEnumerable<Series> series = input.ReadTables(reading, options, hashes);
        var sink = new ResultSink(invocation.Terminal, target, ShowsAll) { Part = Stamp(isDealt: true) };
        using (var progress = new ProgressBar(invocation.Terminal))
        {
            series = Shard is var (index, count) ? series.Where((_, i) => i % count == index - 1) : series;
            foreach (SeriesResult result in invocation.Analyzer.AnalyzeAll(sink.Noting(series), Options, progress, invocation.Cancellation))
            {
                progress.Clear();
                sink.Write(result);
                files.Add(result);
                Each?.Invoke(result);
            }
        }

        sink.Complete(Describe());
        files.Write(Describe());
    }

    private void RunGrid(GridReader grid, ReadOptions reading)
    {
        int cells = grid.Grid.Cells;
        if (Shard?.Count > cells)
        {
            throw new UsageException($"The grid has {Text.Count(cells, "cell")}, too few for {Shard.Value.Count} parts.");
        }

        // One cell gets the report of any series.
        bool reportsMaps = files.AreWanted && cells > 1;
        using ResultMaps? maps = WritesMaps || reportsMaps ? new(grid.Grid, MapOutput.Request(Options, reading, invocation.Catalog, ShowsAll)) : null;
        Task digests = Task.Run(() => input.Digest(invocation, InputDigest.Quick));
        if (Shard is not null)
        {
            digests.GetAwaiter().GetResult();
        }

        ResultSink? sink = WritesMaps ? null : new(invocation.Terminal, target, ShowsAll) { Part = Stamp(isDealt: false) };
        if (sink is not null)
        {
            Array.ForEach([.. grid.Notes], invocation.Terminal.Warn);
        }

        if (target.IsTableOnScreen && cells > HtmlReport.DetailedSeries)
        {
            invocation.Terminal.Warn($"Each of the {cells} cells gets a table. For maps, give --output FILE.nc or --report FILE.html.");
        }

        foreach (SeriesResult result in Cells(grid, sink, Options with { Figures = Options.Figures && !reportsMaps }))
        {
            maps?.Add(result);
            sink?.Write(result);
            files.Add(reportsMaps ? null : result);
            Each?.Invoke(result);
        }

        digests.GetAwaiter().GetResult();
        sink?.Complete(Describe());
        MapSet? set = maps?.Complete(Describe(), grid.Notes, Stamp(isDealt: false));
        if (WritesMaps)
        {
            MapOutput.Write(set!, target, invocation.Terminal);
        }

        if (reportsMaps)
        {
            files.Write(set!);
        }
        else
        {
            files.Write(Describe());
        }
    }

    private IEnumerable<SeriesResult> Cells(GridReader grid, ResultSink? sink, AnalysisOptions options)
    {
        using var bar = new ProgressBar(invocation.Terminal);
        (int start, int end) = (Shard ?? Abstractions.Shard.Whole).Of(grid.Grid.Cells);
        var progress = new GridProgress(invocation.Terminal, bar, end - start);

        // The checks of trend would take most of the time of a bare fit.
        (grid.Threads, grid.KeepsDates) = (options.Threads, options is not { Tests: [], Interval: IntervalMethod.None });
        IEnumerable<Series> series = grid.Read(Shard, progress);
        foreach (SeriesResult result in invocation.Analyzer.AnalyzeAll(sink?.Noting(series) ?? series, options, null, invocation.Cancellation))
        {
            progress.CountCell();
            if (sink is not null && (target.Paths.Length == 0 || result.Notes.Count > 0 || result.Error is not null))
            {
                bar.Clear();
            }

            yield return result;
        }
    }

    private RunInfo Describe() => invocation.Analyzer.DescribeRun(Options.Seed) with { Inputs = input.Hashes, Options = invocation.GivenOptions() };

    private PartStamp? Stamp(bool isDealt) => Shard is { } shard ? PartStamp.Of(shard, isDealt, Describe()) : null;

    private void RefuseUnfitPart()
    {
        if (Shard is not null && target.Format is OutputFormat.Table or OutputFormat.Xlsx)
        {
            throw new UsageException("A part must be one that can be merged. End its --output in .json, .jsonl, .csv or, for a grid, .nc.");
        }

        if (Shard is not null && files.AreWanted)
        {
            throw new UsageException("A part has no report of its own. Give --report or --plots to tailfit merge.");
        }
    }
}
