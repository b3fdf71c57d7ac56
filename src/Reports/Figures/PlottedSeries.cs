namespace Tailfit.Reports;

/// <summary>What the figures of one series share: its data, its fitted distributions and the way to name a figure.</summary>
internal sealed class PlottedSeries
{
    private const int MostLeaders = 4;

    private readonly FigureNames names;
    private readonly string prefix;

    public PlottedSeries(SeriesResult result, Catalog catalog, FigureNames names, string prefix)
    {
        (Result, Catalog, this.names, this.prefix) = (result, catalog, names, prefix);
        Data = result.Sample is { Count: > 0 } sample ? new PlottedData(sample) : null;
        foreach (FitResult fit in result.Fits)
        {
            if (fit.Status == FitStatus.Ok && (Leaders.Count < MostLeaders || fit is { Acceptable: true, LeftOut: null }))
            {
                (Leaders.Count < MostLeaders ? Leaders : Others).Add(new PlottedFit(fit, catalog, result.ZeroShare));
            }
        }
    }

    public SeriesResult Result { get; }

    public Catalog Catalog { get; }

    public PlottedData? Data { get; }

    /// <summary>The first fits of the ranking. Each has the same pen in every figure.</summary>
    public List<PlottedFit> Leaders { get; } = [];

    /// <summary>The other fits that pass and are not left out of the design value.</summary>
    public List<PlottedFit> Others { get; } = [];

    /// <summary>The range of the data, or without data the middle 98% of the first fit; null if neither is known.</summary>
    public Interval? Range()
    {
        Interval range = Data is not null ? new(Data.Least, Data.Most)
            : Leaders is [var first, ..] ? new(first.Quantile(Probability.FromLower(0.01)), first.Quantile(Probability.FromUpper(0.01)))
            : Interval.All;
        return double.IsFinite(range.Lower) && double.IsFinite(range.Upper) ? range : null;
    }

    /// <summary>
    /// A scale on which the tail of interest can be read. Logarithms open up the lower tail and crush the upper, so for
    /// that they are used only if the largest value would otherwise crush the rest.
    /// </summary>
    public Scale TailScale(double least, double most) =>
        Result.Tail == Tail.Upper && Result.Sample is { Values: [_, ..] values } && most < 50 * values[values.Length / 2]
            ? Scale.Linear("", least, most)
            : Scale.ForValues("", least, most);

    /// <summary>Draws a function of each fit along the horizontal axis.</summary>
    /// <returns>A sentence that names the fits whose curves have gaps, or nothing.</returns>
    public static string DrawFits(Chart chart, List<PlottedFit> fits, Func<PlottedFit, double, double> function, int points = 121)
    {
        double[] grid = chart.X.Grid(points);
        for (int i = 0; i < fits.Count; i++)
        {
            PlottedFit fit = fits[i];
            string name = fit.Result.Label() + (fit.Result.Acceptable == false ? ", does not pass" : fit.Result.LeftOut is null ? "" : ", not pooled");
            chart.Line(name, grid, Array.ConvertAll(grid, x => function(fit, x)), Pen.Numbered(i));
        }

        return Faults(fits);
    }

    public static string Faults(List<PlottedFit> fits) => fits.FindAll(fit => fit.IsFaulty) is { Count: > 0 } faulty
        ? " Not drawn in full, because the plugin is missing or gave no value: "
            + $"{string.Join(", ", faulty.Select(fit => fit.Result.Label()))}."
        : "";

    /// <summary>A figure that a fit's method gave as data.</summary>
    public Figure Draw(Plot plot, FitResult fit) =>
        PlotDrawing.Draw(plot with { Caption = $"{fit.Label()}. {plot.Caption}" }, names.Next(prefix, "method", fit.Family, plot.Title));

    public Figure Finish(Chart chart, string caption, string kind, FitResult? fit = null) =>
        chart.ToFigure(names.Next(prefix, kind, fit?.Family ?? "", fit?.Method ?? ""), caption);
}
