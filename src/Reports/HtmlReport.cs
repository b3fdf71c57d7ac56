namespace Tailfit.Reports;

/// <summary>The report on a run: one HTML file that needs no script and no network, and its figures as SVG.</summary>
public static class HtmlReport
{
    /// <summary>How many series, from the first, are shown in full. Only these need their sample, band and curves.</summary>
    internal static int DetailedSeries => 20;

    /// <summary>How many series, from the first, have a row in the overview. The rest are only counted.</summary>
    internal static int ListedSeries => 1000;

    /// <summary>Writes the report.</summary>
    /// <param name="output">Where to write. The page declares UTF-8.</param>
    /// <param name="result">The results. A series without its <see cref="SeriesResult.Sample"/> is drawn without data.</param>
    /// <param name="catalog">The families, for the fitted curves and the L-moment ratio diagram.</param>
    /// <param name="cancellation">Stops the work between one series and the next.</param>
    public static void Write(TextWriter output, AnalysisResult result, Catalog catalog, CancellationToken cancellation = default) =>
        Write(output, result, result.Series.Count, catalog, cancellation);

    /// <summary>Writes the report on a run of <paramref name="count"/> series, from the results of those that are listed.</summary>
    internal static void Write(TextWriter output, AnalysisResult result, long count, Catalog catalog, CancellationToken cancellation)
    {
        bool single = count == 1;
        string subject = single ? result.Series[0].Name : Text.Count(count, "series", "series");
        var page = new Page(output, subject, Subtitle(result.Run));
        if (!single)
        {
            RunSections.Overview(page, result.Series, count);
        }

        int position = 0;
        foreach (SeriesFigures figures in SeriesFigures.Of(result, catalog, cancellation))
        {
            SeriesResult series = result.Series[position++];
            if (!single)
            {
                page.StartPart(series.Name, RunSections.Anchor(position));
            }

            new SeriesSections(page, series, catalog).Write(figures);
        }

        RunSections.Record(page, result.Run);
        page.End();
    }

    /// <summary>The figures of the report, each as a file's name and content. They are drawn as they are asked for.</summary>
    public static IEnumerable<Figure> Figures(AnalysisResult result, Catalog catalog, CancellationToken cancellation = default) =>
        SeriesFigures.Of(result, catalog, cancellation).SelectMany(figures => figures.All);

    internal static string Subtitle(RunInfo? run) => run?.Inputs.Keys.ToArray() switch
    {
        null or [] => "Tailfit report",
        { Length: > 3 } files => "Tailfit report on " + Text.Count(files.Length, "file"),
        var files => "Tailfit report on " + string.Join(", ", files),
    };
}
