namespace Tailfit.Reports;

/// <summary>Values against return period, on Gumbel paper.</summary>
internal sealed class FrequencyPlot
{
    private readonly PlottedSeries series;
    private readonly bool upper;

    private FrequencyPlot(PlottedSeries series) => (this.series, upper) = (series, series.Result.Tail == Tail.Upper);

    /// <summary>The data, the leading fits, and the design values with their band; without those, the first fit's.</summary>
    public static Figure? Draw(PlottedSeries series) =>
        series.Range() is { } range ? new FrequencyPlot(series).DrawRanking(range) : null;

    /// <summary>The data and the solutions of one fit.</summary>
    public static Figure? DrawSolutions(PlottedSeries series, FitResult fit) =>
        series.Range() is { } range ? new FrequencyPlot(series).DrawSolutions(range, fit) : null;

    private static bool RunsOff(Scale scale, QuantileResult design) =>
        design.Interval() is { } interval && (scale.Place(interval.Lower) < 0 || scale.Place(interval.Upper) > 1);

    private Figure DrawRanking(Interval range)
    {
        PlottedFit? first = series.Leaders.Count > 0 ? series.Leaders[0] : null;
        DesignResult? design = series.Result.Design;
        List<FitResult> pool = [.. series.Result.Fits.Where(fit => fit.Pooled)];
        IReadOnlyList<QuantileResult> values = design?.Quantiles ?? first?.Result.Quantiles ?? [], band = design?.Band ?? first?.Result.Band ?? [];
        Chart chart = Frame("Frequency plot", range, first, values, Chart.FullWidth, 520);
        chart.AddTopAxis(Axis(upper ? "Probability of a higher value" : "Probability of a lower value", values, asPercent: true));
        string interval = series.Result.IntervalName();
        Pen pen = pool.Count > 1 ? Pen.Pooled : Pen.Numbered(0);
        bool banded = DrawBand(chart, band, pool.Count > 1 ? $"Pooled {interval}" : interval, pen);

        double[] grid = chart.X.Grid(41);
        foreach (PlottedFit other in series.Others)
        {
            string? name = other == series.Others[0] ? "Other pooled fits" : null;
            chart.Line(name, grid, Array.ConvertAll(grid, rarity => Quantile(other, rarity)), Pen.Faint);
        }

        string faults = PlottedSeries.DrawFits(chart, series.Leaders, Quantile) + PlottedSeries.Faults(series.Others);
        if (pool.Count > 1)
        {
            QuantileResult[] curve = [.. band.Concat(values).OrderBy(point => point.P)];
            chart.Line("Pooled", Array.ConvertAll(curve, point => Rarity(point.P)), Array.ConvertAll(curve, point => point.Value), pen);
        }

        series.Data?.Draw(chart, Rarity);
        DrawValues(chart, values, design is null ? "Values of the first fit" : "Design value", pen);

        bool runsOff = values.Any(value => RunsOff(chart.Y, value));
        string whose = pool.Count > 1 ? $", pooled over {Spell.Whole(pool.Count)} fits"
            : $" of {(pool.FirstOrDefault() ?? first?.Result)?.Label()}, if that family is right";
        string caption = (first is null ? "No fit has a solution, so the data stand alone." : "The leading fits on Gumbel paper.")
            + (banded ? $" The band is the {interval} of each quantile{whose}." : "")
            + (runsOff ? " An interval runs off the plot: see the table." : "")
            + (series.Data is { } data ? $" The data stand at {data.Empirical.Method}.{data.Thinning}" : "")
            + (chart.Y.IsLogarithmic ? " The value axis is logarithmic, so a fit that passes below zero leaves the plot." : "");
        return series.Finish(chart, caption + faults, "frequency");
    }

    private Figure DrawSolutions(Interval range, FitResult fit)
    {
        List<PlottedFit> solutions = [new(fit, series.Catalog, series.Result.ZeroShare)];
        solutions.AddRange(fit.Alternatives.Take(5).Select(other =>
            new PlottedFit(fit with { Parameters = other.Parameters }, series.Catalog, series.Result.ZeroShare)));
        Chart chart = Frame($"Solutions of {fit.Label()}", range, solutions[0], fit.Quantiles, Chart.HalfWidth, 370);
        double[] grid = chart.X.Grid(81);
        for (int i = 0; i < solutions.Count; i++)
        {
            PlottedFit solution = solutions[i];
            string name = i == 0 ? "Chosen" : $"Alternative {Spell.Whole(i)}";
            chart.Line(name, grid, Array.ConvertAll(grid, rarity => Quantile(solution, rarity)), Pen.Numbered(i));
        }

        series.Data?.Draw(chart, Rarity);
        string caption = "Each curve is a valid solution by the same method. Where they part, the choice among them matters.";
        return series.Finish(chart, caption + PlottedSeries.Faults(solutions), "solutions", fit);
    }

    private Chart Frame(string title, Interval range, PlottedFit? first, IReadOnlyList<QuantileResult> designs, int width, int height)
    {
        string axisTitle = width < Chart.FullWidth ? "Return period (observations)"
            : $"Return period, in observations (years for annual {(upper ? "maxima" : "minima")})";
        Scale x = Axis(axisTitle, designs, asPercent: false, width);
        (double least, double most) = range;
        void Include(double value) =>
            (least, most) = double.IsFinite(value) ? (Math.Min(least, value), Math.Max(most, value)) : (least, most);

        // The design values are always in view. The curve's end and the intervals are too, unless they would crush the data.
        foreach (QuantileResult design in designs)
        {
            Include(design.Value);
        }

        Scale core = series.TailScale(least, most);
        void IncludeIfNear(double? value) => Include(Math.Clamp(value ?? double.NaN, core.ValueAt(-1.2), core.ValueAt(2.2)));

        IncludeIfNear(first is null ? null : Quantile(first, x.ValueAt(1)));
        foreach (QuantileResult design in designs)
        {
            IncludeIfNear(design.Lower);
            IncludeIfNear(design.Upper);
        }

        string quantity = series.Result.Quantity();
        Scale y = core.IsLogarithmic ? Scale.Logarithmic(quantity, least, most) : Scale.Linear(quantity, least, most);
        return new Chart(title, x, y, width, height);
    }

    private Scale Axis(string title, IReadOnlyList<QuantileResult> designs, bool asPercent, int width = Chart.FullWidth)
    {
        Interval positions = series.Data?.Positions ?? new(0.01, 0.99);
        double commonest =
            Rarity(upper ? positions.Lower : positions.Upper), rarest = Rarity(upper ? positions.Upper : positions.Lower);
        rarest = Math.Min(0.01, rarest);
        foreach (QuantileResult design in designs)
        {
            (commonest, rarest) = (Math.Max(commonest, Rarity(design.P)), Math.Min(rarest, Rarity(design.P)));
        }

        return Scale.Rarity(title, Math.Clamp(commonest, 0.8, 1 - 1e-9), Math.Max(rarest / 2, 1e-15), asPercent, 46.0 / width);
    }

    private bool DrawBand(Chart chart, IReadOnlyList<QuantileResult> band, string name, Pen pen)
    {
        List<double> x = [], lower = [], higher = [];
        foreach (QuantileResult point in band)
        {
            if (point.Interval() is { } interval && interval.Lower <= interval.Upper)
            {
                x.Add(Rarity(point.P));
                lower.Add(interval.Lower);
                higher.Add(interval.Upper);
            }
        }

        chart.Band(name, [.. x], [.. lower], [.. higher], pen);
        return x.Count > 0;
    }

    private void DrawValues(Chart chart, IReadOnlyList<QuantileResult> designs, string name, Pen pen)
    {
        List<double> x = [], values = [];
        foreach (QuantileResult design in designs)
        {
            x.Add(Rarity(design.P));
            values.Add(design.Value);
            if (design.Interval() is { } interval)
            {
                chart.Line(null, [x[^1], x[^1]], [interval.Lower, interval.Upper], pen with { Width = 1.2 });
            }
        }

        chart.Points(name, [.. x], [.. values], Marker.Dot, pen, 4);
    }

    private double Rarity(double p) => upper ? 1 - p : p;

    private double Quantile(PlottedFit fit, double rarity) =>
        fit.Quantile(upper ? Probability.FromUpper(rarity) : Probability.FromLower(rarity));
}
