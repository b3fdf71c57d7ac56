namespace Tailfit.Reports;

/// <summary>The figures of one series, grouped as the report places them.</summary>
internal sealed class SeriesFigures
{
    public const int MostSearches = 8, MostSolutionPlots = 4;

    private SeriesFigures(PlottedSeries series, Lazy<List<RatioLocus>> loci)
    {
        SeriesResult result = series.Result;
        if (result.Fits.Count > 0)
        {
            Add(Frequency, PoolPlot.Draw(series));
            Add(Frequency, FrequencyPlot.Draw(series));
            Add(Checks, DensityPlot.Draw(series));
            if (series.Data is { } data)
            {
                Add(Checks, DataPlots.Cdf(series, data));
                series.Leaders.ForEach(fit => Add(Checks, DataPlots.QuantileQuantile(series, data, fit)));
                Add(Data, result.Sample!.Values.Length >= 3 ? DataPlots.Box(series, data) : null);
            }

            Add(Checks, RatioDiagram.Draw(series, loci.Value));
        }

        foreach (FitResult fit in result.Fits)
        {
            Add(Searches, Searches.Count < MostSearches ? CurvePlot.Draw(series, fit) : null);
            bool several = fit.Alternatives.Count > 0;
            Add(Solutions, several && Solutions.Count < MostSolutionPlots ? FrequencyPlot.DrawSolutions(series, fit) : null);
        }

        foreach (TestResult test in result.Tests)
        {
            Add(Tests, CurvePlot.Draw(series, test));
        }
    }

    public List<Figure> Frequency { get; } = [];

    public List<Figure> Data { get; } = [];

    public List<Figure> Checks { get; } = [];

    public List<Figure> Searches { get; } = [];

    public List<Figure> Solutions { get; } = [];

    public List<Figure> Tests { get; } = [];

    public IEnumerable<Figure> All => [.. Frequency, .. Tests, .. Data, .. Checks, .. Searches, .. Solutions];

    /// <summary>The figures of each series that a report shows in full, drawn as they are asked for.</summary>
    public static IEnumerable<SeriesFigures> Of(AnalysisResult result, Catalog catalog, CancellationToken cancellation)
    {
        var names = new FigureNames();
        var loci = new Lazy<List<RatioLocus>>(() => RatioLocus.Of(catalog));
        for (int i = 0; i < Math.Min(result.Series.Count, HtmlReport.DetailedSeries); i++)
        {
            cancellation.ThrowIfCancellationRequested();
            SeriesResult series = result.Series[i];
            string prefix = result.Series.Count == 1 ? "" : $"{Spell.Whole(i + 1).PadLeft(2, '0')}-{series.Name}";
            yield return new SeriesFigures(new PlottedSeries(series, catalog, names, prefix), loci);
        }
    }

    private static void Add(List<Figure> group, Figure? figure)
    {
        if (figure is not null)
        {
            group.Add(figure);
        }
    }
}
