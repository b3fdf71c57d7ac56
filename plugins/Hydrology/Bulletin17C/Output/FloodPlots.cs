namespace Tailfit.Plugins.Hydrology;

/// <summary>The frequency curve, and the record by year.</summary>
internal static class FloodPlots
{
    public static Plot Frequency(FrequencyAnalysis analysis, FloodRecord record, LogQuantile[] curve, List<PlottedFlood> floods)
    {
        double[] p = Array.ConvertAll(curve, point => point.P.Lower);
        double[] Flows(Func<LogQuantile, double> log) => Array.ConvertAll(curve, point => StationResult.Flow(log(point)));
        (FloodYear Year, double X)[] points = [.. floods.Select(flood => (flood.Year, 1 - flood.Exceedance))];

        // A perception threshold is drawn over the floods that exceeded it, as far as the edge.
        double[] thresholds = [.. record.Years.Select(year => year.Perception.Lower).Where(flow => flow > 0).Distinct()];
        double edge = Math.Max(p[^1], points[0].X);
        double StartOf(double threshold) => points.Where(point => point.Year.Typical < threshold).Select(point => point.X).FirstOrDefault(p[0]);

        // The curve's lower end is of no interest, and the limits there can be many decades apart.
        LogQuantile rare = curve.Last(point => point.P.Upper >= 0.002);
        double[] reach = [.. Reach(analysis), .. Flows(point => point.Value).Where((_, i) => p[i] >= 0.5), StationResult.Flow(Math.Min(rare.Upper, rare.Value + 1))];
        PlotLayer[] layers =
        [
            new(PlotMark.Band, $"{StationRemarks.Percent(analysis.Choices.Level)} limits", p, Flows(point => point.Lower))
            {
                Upper = Flows(point => point.Upper), Color = 0,
            },
            Segments("Perception threshold", 2, thresholds.Select(flow => (StartOf(flow), edge, flow))),
            LowOutlierLine(analysis, p[0], edge),
            new(PlotMark.Line, "Fitted curve", p, Flows(point => point.Value)) { Color = 0 },
            .. Floods(analysis, points),
        ];
        return new("Flood frequency", new("Annual exceedance probability (%)", AxisScale.Exceedance), FlowAxis(record, reach), Drawn(layers))
        {
            Caption = "The floods are at their Hirsch-Stedinger plotting positions." + LeftOut(record.Years),
        };
    }

    public static Plot Record(FrequencyAnalysis analysis, FloodRecord record)
    {
        IReadOnlyList<FloodYear> years = record.Years;
        (double From, double To, Interval Range)[] periods = [.. record.Periods().Select(run => (run[0].Year - 0.5, run[^1].Year + 0.5, run[0].Perception))];
        (double From, double To, Interval Range)[] censored = Array.FindAll(periods, period => period.Range.Lower > 0);
        PlotLayer[] layers =
        [
            new(PlotMark.Band, "Below the perception threshold", [.. censored.SelectMany(period => (double[])[period.From, period.To, double.NaN])],
                [.. censored.SelectMany(_ => (double[])[0, 0, double.NaN])])
            {
                Upper = [.. censored.SelectMany(period => (double[])[period.Range.Lower, period.Range.Lower, double.NaN])], Color = 2,
            },
            Segments("Upper perception threshold", 2,
                periods.Where(period => double.IsFinite(period.Range.Upper)).Select(period => (period.From, period.To, period.Range.Upper))),
            LowOutlierLine(analysis, periods[0].From, periods[^1].To),
            .. Floods(analysis, [.. years.Where(year => !year.IsBelowThreshold).Select(year => (year, (double)year.Year))]),
        ];
        bool hasYears = years.Any(year => year.IsDated);
        string undated = years.All(year => year.IsDated) ? "" : " Floods without a year are drawn in an order that means nothing.";
        return new("The record", new(hasYears ? "Water year" : "Position in the record"), FlowAxis(record, Reach(analysis)), Drawn(layers))
        {
            Caption = (censored.Length > 0 ? "A shaded year without a mark had no flood above the shading." : "The largest flood of each year.")
                + undated + LeftOut(years),
        };
    }

    private static IEnumerable<PlotLayer> Floods(FrequencyAnalysis analysis, (FloodYear Year, double X)[] points)
    {
        PlotLayer Marks(PlotMark mark, string name, int? color, Func<FloodYear, bool> belongs, Func<FloodYear, double>? height = null)
        {
            (FloodYear Year, double X)[] own = Array.FindAll(points, point => !point.Year.IsZero && belongs(point.Year));
            return new(mark, name, [.. own.Select(point => point.X)], [.. own.Select(point => height?.Invoke(point.Year) ?? point.Year.Typical)])
            {
                Upper = mark == PlotMark.Ranges ? [.. own.Select(point => Math.Min(point.Year.Flow.Upper, double.MaxValue))] : [],
                Color = color,
            };
        }

        Func<FloodYear, bool> isLow = analysis.LowOutliers.Includes;
        yield return Marks(PlotMark.Ranges, "Flow interval", 3, year => !year.IsExact, year => year.Flow.Lower);
        yield return Marks(PlotMark.Rings, "Gauged peak", null, year => year is { IsExact: true, IsHistoric: false } && !isLow(year));
        yield return Marks(PlotMark.Crosses, "Low outlier", 1, year => year.IsExact && isLow(year));
        yield return Marks(PlotMark.Triangles, "Historic flood", 3, year => year is { IsHistoric: true, IsLessThan: false } && !isLow(year));
    }

    private static PlotLayer LowOutlierLine(FrequencyAnalysis analysis, double from, double to) =>
        Segments("Low-outlier threshold", 1, analysis.LowOutliers.Threshold > 0 ? [(from, to, analysis.LowOutliers.Threshold)] : []);

    private static PlotLayer Segments(string name, int color, IEnumerable<(double From, double To, double Flow)> segments) => new(
        PlotMark.Guide,
        name,
        [.. segments.SelectMany(segment => (double[])[segment.From, segment.To, double.NaN])],
        [.. segments.SelectMany(segment => (double[])[segment.Flow, segment.Flow, double.NaN])])
    { Color = color };

    private static PlotLayer[] Drawn(PlotLayer[] layers) => Array.FindAll(layers, layer => layer.Y.Any(double.IsFinite));

    private static IEnumerable<double> Reach(FrequencyAnalysis analysis) => analysis.Years.Select(year => (year.Flow, year.Perception.Lower)).Distinct()
        .SelectMany(year => (double[])[year.Flow.Lower, year.Flow.Upper, year.Lower]).Append(analysis.LowOutliers.Threshold);

    private static PlotAxis FlowAxis(FloodRecord record, IEnumerable<double> reach)
    {
        double[] flows = [.. reach.Where(flow => flow > 0 && double.IsFinite(flow))];
        return new(record.Unit is null ? "Peak flow" : $"Peak flow ({record.Unit})", AxisScale.Logarithmic) { Range = new(flows.Min(), flows.Max()) };
    }

    private static string LeftOut(IReadOnlyList<FloodYear> years) =>
        years.Count(year => year.IsZero) is > 0 and int zeros ? $" The logarithmic scale leaves out {Text.Count(zeros, "year")} without flow." : "";
}
