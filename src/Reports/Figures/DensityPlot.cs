namespace Tailfit.Reports;

/// <summary>The leading fits' densities over a histogram.</summary>
internal static class DensityPlot
{
    // Beyond this width or its reciprocal, the classes' edges or the densities leave the range of numbers.
    private const double Narrowest = 1e-305;

    public static Figure? Draw(PlottedSeries series)
    {
        if (series.Range() is not { } range || range.Upper - range.Lower is not (> Narrowest and < 1 / Narrowest))
        {
            return null;
        }

        PlottedData? data = series.Data;
        double[] edges = data is null ? [range.Lower, range.Upper] : Edges(data);
        List<double> x = [], heights = [];
        double tallest = 0;
        for (int i = 1; data is not null && i < edges.Length; i++)
        {
            double height = (Below(data, edges, i) - Below(data, edges, i - 1)) / (edges[i] - edges[i - 1]);
            x.AddRange(edges[i - 1], edges[i - 1], edges[i], edges[i]);
            heights.AddRange(0, height, height, 0);
            tallest = height > tallest ? height : tallest;
        }

        Scale across = Scale.Linear(series.Result.Quantity(), edges[0], edges[^1], 0.06);
        double peak = 0;
        foreach (double value in series.Leaders.Count > 0 ? across.Grid(41) : [])
        {
            peak = series.Leaders[0].Density(value) is < double.PositiveInfinity and var density ? Math.Max(peak, density) : peak;
        }

        // A density may have a pole, so the histogram limits the height.
        double top = 1.1 * (tallest > 0 ? Math.Clamp(peak, tallest, 1.6 * tallest) : peak);
        string unit = string.IsNullOrWhiteSpace(series.Result.Unit) ? "unit of the values" : Markup.Printable(series.Result.Unit, 16);
        var chart = new Chart("Density and histogram", across, Scale.Linear($"Density (per {unit})", 0, top));
        chart.Band("Observed", [.. x], new double[x.Count], [.. heights], Pen.Ink);
        string faults = PlottedSeries.DrawFits(chart, series.Leaders, (fit, value) => fit.Density(value));
        return series.Finish(chart, Caption(data, edges) + faults, "density");
    }

    // The first class takes in its lower edge.
    private static double Below(PlottedData data, double[] edges, int i) =>
        data.Empirical.Cdf(i == 0 ? Math.BitDecrement(edges[0]) : edges[i]);

    // The width is that of Freedman and Diaconis (1981), On the histogram as a density estimator, made a round number so
    // that rounded data fall evenly into the classes. Values more than five interquartile ranges out are left off.
    private static double[] Edges(PlottedData data)
    {
        ReadOnlySpan<double> values = data.Empirical.Sample.Values;
        (double least, double most) = (data.Least, data.Most);
        double spread = values.Length < 4 ? 0 : values[^(1 + (values.Length / 4))] - values[values.Length / 4], width = 0;
        if (spread > Narrowest)
        {
            least = Math.Max(least, values[values.Length / 4] - (5 * spread));
            most = Math.Min(most, values[^(1 + (values.Length / 4))] + (5 * spread));
            width = 2 * spread / Math.Cbrt(values.Length);
        }

        double span = most - least;
        width = Scale.RoundStep(width > 0 ? Math.Clamp(width, span / 50, span / Math.Min(7, Math.Sqrt(values.Length))) : span / 10);
        double first = Math.Floor(least / width);
        double[] edges = new double[1 + Math.Clamp((int)Math.Ceiling((most / width) - first), 1, 100)];
        for (int i = 0; i < edges.Length; i++)
        {
            // A value typed on an edge must fall on the same side of each, however the product rounds.
            edges[i] = ((first + i) * width) + (i == 0 ? -1e-9 * width : 1e-9 * width);
        }

        edges[0] = first == 0 ? 0 : edges[0];
        return edges;
    }

    private static string Caption(PlottedData? data, double[] edges)
    {
        if (data is null)
        {
            return "The densities of the leading fits.";
        }

        Sample sample = data.Empirical.Sample;
        long outside = sample.Values.Length - EmpiricalDistribution.CountUpTo(sample.Values, edges[^1])
            + EmpiricalDistribution.CountUpTo(sample.Values, Math.BitDecrement(edges[0]));
        return (sample.IsComplete
                ? "The area of a bar is its share of the data."
                : "The area of a bar is its estimated share of all units. The share beyond the outermost censoring limits has no bar.")
            + (outside > 0 ? $" The axis leaves off {Text.Count(outside, "outlying value")}." : "");
    }
}
