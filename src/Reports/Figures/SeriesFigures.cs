namespace Tailfit.Reports;

/// <summary>The figures of one series, grouped as the report places them.</summary>
internal sealed class SeriesFigures
{
    public const int MostSearches = 8, MostSolutionPlots = 4;

    private SeriesFigures(PlottedSeries series, ProbabilityPaper? paper, Lazy<List<RatioLocus>> loci)
    {
        SeriesResult result = series.Result;

        // With a model, or with entry ages, the values are no sample of any one distribution, and are never drawn as one.
        bool isModel = result.Fits.Any(fit => fit.Quantiles is [{ At: not null }, ..]) || result.Observations?.Rows.Any(row => row.Entry is not null) == true;

        // The families' curves and regions take about as long as all the other figures, so they are traced meanwhile.
        Task<List<RatioLocus>>? traced = isModel || result.Fits.Count == 0 ? null : Task.Run(() => RatioDiagram.WithRegions(loci.Value, result));
        PeakPlots? peaks = result.Peaks is null ? null : new(series, result.Peaks);
        Add(Data, peaks?.Record());
        Searches.AddRange(peaks?.Thresholds().OfType<Figure>() ?? []);
        Add(Frequency, PoolPlot.Draw(series));
        if (isModel)
        {
            AddModel(series, paper);
        }
        else if (traced is not null)
        {
            Add(Frequency, peaks is null ? FrequencyPlot.Draw(series) : peaks.Levels());
            Add(Frequency, (paper ?? PaperPlot.Usual(series)) is var own && own != ProbabilityPaper.Gumbel && peaks is null ? PaperPlot.Draw(series, own) : null);
            Add(Checks, DensityPlot.Draw(series));
            if (series.Data is { } data)
            {
                Add(Checks, DataPlots.Cdf(series, data));
                series.Leaders.ForEach(fit => Add(Checks, DataPlots.QuantileQuantile(series, data, fit)));
                Add(Data, result.Sample!.Values.Length >= 3 ? DataPlots.Box(series, data) : null);
            }

            Add(Checks, RatioDiagram.Draw(series, traced.GetAwaiter().GetResult()));
        }

        foreach (FitResult fit in result.Fits)
        {
            Add(Searches, Searches.Count < MostSearches ? CurvePlot.Draw(series, fit) : null);
            bool several = fit.Alternatives.Count > 0 && peaks is null;
            Add(Solutions, several && Solutions.Count < MostSolutionPlots ? FrequencyPlot.DrawSolutions(series, fit) : null);
        }

        foreach (FitResult fit in result.Fits.Where(fit => fit.Figures.Count > 0).Take(MostSolutionPlots))
        {
            OfMethods.AddRange(fit.Figures.Select(plot => series.Draw(plot, fit)));
        }

        foreach (TestResult test in result.Tests)
        {
            Add(Tests, CurvePlot.Draw(series, test));
        }
    }

    public List<Figure> Frequency { get; } = [];

    public List<Figure> Data { get; } = [];

    public List<Figure> Checks { get; } = [];

    public List<Figure> OfMethods { get; } = [];

    public List<Figure> Searches { get; } = [];

    public List<Figure> Solutions { get; } = [];

    public List<Figure> Tests { get; } = [];

    public IEnumerable<Figure> All => [.. Frequency, .. Tests, .. Data, .. Checks, .. OfMethods, .. Searches, .. Solutions];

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
            yield return new SeriesFigures(new PlottedSeries(series, catalog, names, prefix), result.Paper, loci);
        }
    }

    private void AddModel(PlottedSeries series, ProbabilityPaper? paper)
    {
        SeriesResult result = series.Result;
        if (series.Leaders is [{ Result: var fit }, ..] && result.Observations is { } rows && series.Catalog.FindFamily(fit.ResolvedFamily ?? fit.Family) is { } family)
        {
            var plots = new ModelPlots(series, new(fit, family, rows, result.Peaks, result.Tail));
            Frequency.AddRange(plots.Effects(paper));
            Checks.AddRange(plots.Checks());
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
