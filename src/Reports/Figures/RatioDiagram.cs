using Tailfit.Numerics;

namespace Tailfit.Reports;

/// <summary>The L-moment ratio diagram of Hosking (1990), L-moments, for whatever families are loaded.</summary>
internal static class RatioDiagram
{
    /// <summary>The same loci, with the regions found that this series' diagram shades.</summary>
    public static List<RatioLocus> WithRegions(List<RatioLocus> loci, SeriesResult series)
    {
        loci.FindAll(locus => IsOfInterest(locus, series)).ForEach(locus => _ = locus.Region);
        return loci;
    }

    public static Figure? Draw(PlottedSeries series, List<RatioLocus> loci)
    {
        // Censored data have no sample L-moments, so the first fit stands in for them.
        bool measured = series.Result.Sample is { IsComplete: true } && Fitted(series.Result).Length >= 4;
        double[]? ratios = measured ? SampleStatistics.LMoments(Fitted(series.Result), 4)
            : series.Leaders is [var first, ..] ? first.LMoments()
            : null;
        if (ratios is not [_, _, var t3, var t4] || !double.IsFinite(t3 + t4))
        {
            return null;
        }

        var chart = new Chart(
            "L-moment ratio diagram",
            Scale.Linear("L-skewness τ3", Math.Min(-0.3, t3 - 0.12), Math.Max(0.5, t3 + 0.12), 0),
            Scale.Linear("L-kurtosis τ4", Math.Min(-0.05, t4 - 0.06), Math.Max(0.4, t4 + 0.12), 0),
            Chart.FullWidth,
            480);
        double[] grid = chart.X.Grid(41);
        chart.Band(
            "Impossible", grid, Array.ConvertAll(grid, _ => -2.0), Array.ConvertAll(grid, x => ((5 * x * x) - 1) / 4), Pen.Guide);
        List<RatioLocus> shaded = loci.FindAll(locus => IsOfInterest(locus, series.Result) && locus.Region is { IsEmpty: false });
        for (int i = 0; i < shaded.Count; i++)
        {
            string? name = $"{shaded[i].Names[0]} (region)";
            foreach (RatioRegion.Band band in shaded[i].Region!.Bands())
            {
                chart.Region(name, [.. band.T3], [.. band.Lower], [.. band.Upper], Pen.OfRegion(i));
                name = null;
            }
        }

        int curves = 0;
        foreach (RatioLocus curve in loci.FindAll(locus => !locus.IsArea && !locus.IsPoint))
        {
            chart.Line(string.Join(", ", curve.Names), [.. curve.T3], [.. curve.T4], Pen.Numbered(curves++) with { Width = 1.5 });
        }

        foreach (RatioLocus point in loci.FindAll(locus => locus.IsPoint))
        {
            chart.Points(null, [point.T3[0]], [point.T4[0]], Marker.Dot, Pen.Ink);
            chart.Label(string.Join(", ", point.Names), point.T3[0], point.T4[0]);
        }

        chart.Points(measured ? "The data" : series.Leaders[0].Result.Label(), [t3], [t4], Marker.Cross, Pen.Ink, 5.5);
        string areas = string.Join(", ", loci.FindAll(locus => locus.IsArea && !shaded.Contains(locus)).Select(locus => locus.Names[0]));
        string caption = $"The cross is {(measured ? "the data" : "the first fit, for want of a complete sample")}: "
            + $"L-skewness {Spell.Number(t3, 3)} and L-kurtosis {Spell.Number(t4, 3)}. "
            + "A family without a shape parameter is a point, and one with a single shape is all or part of a curve."
            + (shaded.Count > 0 ? " One with four parameters covers a shaded region, though a method may fit only part of it." : "")
            + (areas.Length > 0 ? $" These families fill areas too, and are not drawn: {areas}." : "");
        return series.Finish(chart, caption, "lmoment-ratios");
    }

    // Regions overlap, so a family that is fitted only on request is also shaded only then.
    private static bool IsOfInterest(RatioLocus locus, SeriesResult series) =>
        locus.InDefaultRun || series.Fits.Any(fit => fit.Family == locus.Names[0]);

    // Zeros that were set apart have no part in the fits.
    private static ReadOnlySpan<double> Fitted(SeriesResult series) =>
        series.ZeroShare > 0 ? series.Sample!.Values[(series.Sample.Values.LastIndexOf(0.0) + 1)..] : series.Sample!.Values;
}
