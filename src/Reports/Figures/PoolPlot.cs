namespace Tailfit.Reports;

/// <summary>The fits behind the rarest design value, each with its own interval, under the pooled one.</summary>
internal static class PoolPlot
{
    public static Figure? Draw(PlottedSeries series)
    {
        SeriesResult result = series.Result;
        List<FitResult> pool = [.. result.Fits.Where(fit => fit.Pooled)];

        // A value among the zeros is the same under every fit.
        QuantileResult? design = result.Design?.Quantiles.Where(quantile => !(quantile.P <= result.ZeroShare)).MaxBy(quantile => quantile.ReturnPeriod);
        if (pool.Count < 2 || design is null)
        {
            return null;
        }

        // Rows count from the bottom, so the design value comes last.
        pool.Reverse();
        List<QuantileResult> rows = [.. pool.Select(fit => fit.Quantiles.FirstOrDefault(own => own.IsLike(design)) ?? design with { Value = double.NaN }), design];
        Scale across = Axis(result, design, rows);
        var chart = new Chart(
            $"The fits behind the value for T = {Spell.Number(design.ReturnPeriod)}, {(design.At is null ? "p = " + Spell.Probability(design.P) : Spell.At(design.At))}",
            across,
            Scale.Rows("", [.. pool.Select(Spell.Label), "Design value"]),
            Chart.FullWidth,
            120 + (22 * rows.Count));
        double[] height = [-1, rows.Count];
        chart.Line(null, [design.Value, design.Value], height, Pen.Pooled with { Width = 0.8 });
        if (Extreme(result) is { } extreme)
        {
            chart.Line(result.Tail == Tail.Upper ? "Largest observation" : "Smallest observation", [extreme, extreme], height, Pen.Guide);
        }

        for (int i = 0; i < rows.Count; i++)
        {
            Pen pen = i < pool.Count ? Pen.Ink : Pen.Pooled with { Width = 3.5 };
            if (rows[i].Interval() is { } interval)
            {
                chart.Line(null, [interval.Lower, interval.Upper], [i, i], pen);
            }

            chart.Points(null, [rows[i].Value], [i], i < pool.Count ? Marker.Dot : Marker.Diamond, pen, i < pool.Count ? 3.2 : 5);
        }

        bool runsOff = rows.Exists(row => row.Interval() is { } ends && (across.Place(ends.Lower) < 0 || across.Place(ends.Upper) > 1));
        string caption = "The design value is the median of these fits' values."
            + (design.Interval() is null ? "" : " Each bar is a fit's own interval, which holds if its family is right. The top bar pools them.")
            + (runsOff ? " A bar that runs off the plot is given in full in the tables." : "");
        return series.Finish(chart, caption, "pool");
    }

    private static double? Extreme(SeriesResult result) =>
        result.Sample is not { Values: [_, ..] values } ? null
        : result.Peaks is { } peaks ? peaks.Threshold + (result.Tail == Tail.Upper ? values[^1] : -values[^1])
        : values[result.Tail == Tail.Upper ? ^1 : 0];

    // The values and the pooled interval are always in view. One fit's far end may not crush them.
    private static Scale Axis(SeriesResult result, QuantileResult design, List<QuantileResult> rows)
    {
        List<double> shown = [.. rows.Select(row => row.Value), design.Lower ?? design.Value, design.Upper ?? design.Value];
        shown.RemoveAll(value => !double.IsFinite(value));
        (double least, double most) = shown.Count > 0 ? (shown.Min(), shown.Max()) : (0, 1);
        double reach = (most - least) / 2;
        shown.AddRange(rows.SelectMany(row => new[] { row.Lower, row.Upper }).Append(Extreme(result)).OfType<double>()
            .Where(value => value >= least - reach && value <= most + reach && (value > 0 || least <= 0)));
        return shown.Count > 0 ? Scale.ForValues(result.Levels(), shown.Min(), shown.Max()) : Scale.Linear("", least, most);
    }
}
