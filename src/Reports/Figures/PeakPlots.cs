using Tailfit.Numerics;

namespace Tailfit.Reports;

/// <summary>The figures of peaks over a threshold: their levels in years, the record, and what other thresholds would give.</summary>
internal sealed class PeakPlots(PlottedSeries series, PeaksResult peaks)
{
    private const int MostStrokes = 800;

    private readonly SeriesResult result = series.Result;
    private readonly int sign = series.Result.Tail == Tail.Upper ? 1 : -1;

    public Figure? Levels()
    {
        if (series.Leaders is not [var first, ..] || series.Data is not { } data)
        {
            return null;
        }

        // The axis is the mean time between passes, which both conventions can be put on.
        IReadOnlyList<QuantileResult> values = result.Design?.Quantiles ?? first.Result.Quantiles;
        QuantileResult[] band = [.. (result.Design?.Band ?? first.Result.Band).Where(point => point.Interval() is { } ends && ends.Lower <= ends.Upper)];
        double Years(QuantileResult point) => 1 / (peaks.RatePerYear * (sign > 0 ? 1 - point.P : point.P));
        double[] shown = [Level(0), Level(data.Most), .. values.Select(value => value.Value)];
        double reach = shown.Max() - shown.Min();
        shown = [.. shown, .. values.SelectMany(value => new[] { value.Lower, value.Upper }).OfType<double>().Where(end => Math.Abs(end - peaks.Threshold) < 2.2 * reach)];
        var chart = new Chart(
            "Return levels",
            Scale.AlwaysLogarithmic("Mean years between passes", 1 / peaks.RatePerYear, 2 * Math.Max(peaks.Years, values.Max(Years))),
            Scale.Linear(result.Levels(), shown.Min(), shown.Max()),
            Chart.FullWidth,
            480);
        Pen pen = result.Design?.Families.Count > 1 ? Pen.Pooled : Pen.Numbered(0);
        chart.Band(result.IntervalName(), [.. band.Select(Years)], [.. band.Select(point => point.Interval()!.Value.Lower)], [.. band.Select(point => point.Interval()!.Value.Upper)], pen);
        string faults = PlottedSeries.DrawFits(
            chart, series.Leaders, (fit, years) => Level(fit.Quantile(Probability.FromUpper(Math.Min(1, 1 / (peaks.RatePerYear * years))))));
        List<int> drawn = PlottedData.Thin(peaks.Clusters);
        chart.Points(
            "Peak", [.. drawn.Select(i => 1 / (peaks.RatePerYear * (1 - data.Empirical.Position(i))))],
            [.. drawn.Select(i => Level(data.Empirical.Sample.Values[i]))], Marker.Ring, Pen.Ink);
        chart.Points(result.Design is null ? "Values of the first fit" : "Design value", [.. values.Select(Years)], [.. values.Select(value => value.Value)], Marker.Dot, pen, 4);
        return series.Finish(chart, (band.Length > 0 ? "The band allows for the doubt about the rate of peaks." : "The leading fits.") + data.Thinning + faults, "frequency");
    }

    public Figure? Record()
    {
        if (result is not { Record: { } record, Observations: { } chosen } || Term.Column(record, Term.Time) is not { } times)
        {
            return null;
        }

        // Each stroke spans the values of a stretch of rows, so that no extreme is lost in a long record.
        List<double> x = [], y = [];
        foreach (int[] stretch in Enumerable.Range(0, times.Count).Where(i => record.Rows[i].IsExact).Chunk(1 + (times.Count / MostStrokes)))
        {
            x.AddRange(times[stretch[0]], times[stretch[0]]);
            y.AddRange(stretch.Min(i => record.Rows[i].Lower), stretch.Max(i => record.Rows[i].Lower));
        }

        var chart = new Chart(
            "The record and its peaks", Scale.Linear("Year", times.Min(), times.Max(), 0.01),
            Scale.Linear(result.Levels(), Math.Min(y.Min(), peaks.Threshold), Math.Max(y.Max(), peaks.Threshold)), Chart.FullWidth, 330);
        chart.Line("Record", [.. x], [.. y], Pen.Faint);
        chart.Line("Threshold", chart.X.Grid(2), [peaks.Threshold, peaks.Threshold], Pen.Numbered(1));
        Observations marked = chosen.Select([.. Enumerable.Range(0, chosen.Rows.Count).OrderByDescending(i => sign * chosen.Rows[i].Lower).Take(MostStrokes)]);
        chart.Points("Peak", [.. Term.Column(marked, Term.Time)!], [.. marked.Rows.Select(row => row.Lower)], Marker.Dot, Pen.Numbered(0), 2);
        string rest = marked.Rows.Count < peaks.Clusters ? $" Only the {Spell.Whole(MostStrokes)} most extreme are marked." : "";
        return series.Finish(chart, "Each cluster of exceedances gives one peak." + rest, "peaks");
    }

    public IEnumerable<Figure?> Thresholds()
    {
        const string Errors = " The band is 1.96 standard errors each way.";
        yield return Against("Mean excess", trial => trial.MeanExcess, trial => trial.MeanExcessError, "Above a good threshold this is a straight line." + Errors);
        foreach (string name in peaks.Thresholds.SelectMany(trial => trial.Parameters.Keys).Distinct())
        {
            yield return Against(
                $"Fitted {name}", trial => trial.Parameters.GetValueOrDefault(name, double.NaN), trial => trial.StandardErrors.GetValueOrDefault(name, double.NaN),
                "Above a good threshold a shape is level, and a scale is a straight line." + Errors);
        }

        yield return Against("Rarest level", trial => trial.ReturnLevel, _ => 0, "How much the answer owes to the threshold, by the most flexible family alone.");
        yield return Against("Expected quantile discrepancy", trial => trial.Discrepancy, _ => 0, "The least one was chosen.");
    }

    private double Level(double excess) => peaks.Threshold + (sign * excess);

    private Figure? Against(string title, Func<ThresholdTrial, double?> figure, Func<ThresholdTrial, double> error, string caption)
    {
        ThresholdTrial[] trials = [.. peaks.Thresholds.Where(trial => double.IsFinite(figure(trial) ?? double.NaN))];
        if (trials.Length < 2)
        {
            return null;
        }

        double[] x = Array.ConvertAll(trials, trial => trial.Threshold);
        double[] Line(double errors) => Array.ConvertAll(trials, trial => figure(trial)!.Value + (errors != 0 && error(trial) > 0 ? errors * error(trial) : 0));
        var chart = new Chart(title, Scale.Linear("Threshold" + result.InUnit(), x.Min(), x.Max()), Scale.Linear(title, Line(-1.96).Min(), Line(1.96).Max()));
        chart.Band(null, x, Line(-1.96), Line(1.96), Pen.Numbered(0));
        chart.Line(null, x, Line(0), Pen.Numbered(0));
        chart.Line("The threshold used", [peaks.Threshold, peaks.Threshold], chart.Y.Grid(2), Pen.Guide);
        return series.Finish(chart, caption, "threshold");
    }
}
