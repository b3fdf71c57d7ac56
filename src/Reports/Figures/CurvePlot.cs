namespace Tailfit.Reports;

/// <summary>A criterion along its search: the profile likelihood or R² of a threshold fit, or R² by angle.</summary>
internal static class CurvePlot
{
    private const int MostPoints = 1000;

    public static Figure? Draw(PlottedSeries series, FitResult fit) =>
        Plot($"Threshold search: {fit.Label()}", fit.Curve, Chart.HalfWidth, topOnly: true) is { } chart
            ? series.Finish(
                chart,
                fit.Status == FitStatus.Ok
                    ? "The best that the fit can do at each threshold. A flat top means that the data barely settle the threshold."
                    : $"This search gave no solution: {fit.Reason}",
                "threshold",
                fit)
            : null;

    public static Figure? Draw(PlottedSeries series, TestResult test) =>
        Plot($"Search of the {test.Test} test", test.Curve, Chart.FullWidth, topOnly: false) is { } chart
            ? series.Finish(
                chart, "The criterion along the test's search. The statistic comes from the chosen point.", "test-" + test.Test)
            : null;

    private static Chart? Plot(string title, Curve? curve, int width, bool topOnly)
    {
        if (curve is null)
        {
            return null;
        }

        List<double> x = [], y = [], heights = [];
        int count = Math.Min(curve.X.Count, curve.Y.Count);
        for (int i = 0; i < count; i += 1 + (count / MostPoints))
        {
            if (double.IsFinite(curve.X[i]))
            {
                x.Add(curve.X[i]);
                y.Add(double.IsFinite(curve.Y[i]) ? curve.Y[i] : double.NaN);
                heights.AddRange(double.IsFinite(y[^1]) ? [y[^1]] : []);
            }
        }

        if (heights.Count < 2)
        {
            return null;
        }

        // A likelihood can plunge without end beside the data, which would flatten the top that matters.
        heights.Sort();
        double top = heights[^1], third = heights[heights.Count / 3];
        double bottom = topOnly && third < top ? Math.Max(heights[0], top - (6 * (top - third))) : heights[0];
        var chart = new Chart(
            title,
            curve.LogarithmicX ? Scale.Logarithmic(curve.XLabel, x[0], x[^1], 0) : Scale.Linear(curve.XLabel, x[0], x[^1], 0),
            Scale.Linear(curve.YLabel, bottom, top, 0.06),
            width);
        chart.Line(null, [.. x], [.. y], Pen.Numbered(0));
        if (curve.ChosenX is { } chosen)
        {
            chart.Line($"Chosen: {Spell.Number(chosen)}", [chosen, chosen], chart.Y.Grid(2), Pen.Numbered(1));
        }

        return chart;
    }
}
