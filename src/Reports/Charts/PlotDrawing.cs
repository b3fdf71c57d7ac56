namespace Tailfit.Reports;

/// <summary>Draws a figure that a plugin gave as data.</summary>
internal static class PlotDrawing
{
    public static Figure Draw(Plot plot, string name)
    {
        Scale x = Axis(plot.X, plot.Layers.SelectMany(layer => layer.X)), y = Axis(plot.Y, plot.Layers.SelectMany(layer => layer.Y.Concat(layer.Upper)));
        Chart chart = plot.IsSmall ? new Chart(plot.Title, x, y, height: 280) : new Chart(plot.Title, x, y, Chart.FullWidth, 500);
        foreach (PlotLayer layer in plot.Layers)
        {
            Draw(chart, layer, [.. layer.X], [.. layer.Y]);
        }

        return chart.ToFigure(name, plot.Caption);
    }

    private static Scale Axis(PlotAxis axis, IEnumerable<double> values)
    {
        Interval domain = axis.Scale switch { AxisScale.Linear => Interval.All, AxisScale.Logarithmic => Interval.Positive, _ => new(0, 1) };
        double[] shown = [.. (axis.Range is { } range ? [range.Lower, range.Upper] : values).Where(value => value > domain.Lower && value < domain.Upper).DefaultIfEmpty(0.5)];
        (double least, double most) = (shown.Min(), shown.Max());
        return axis.Scale switch
        {
            AxisScale.Linear => Scale.Linear(axis.Title, least, most),
            AxisScale.Logarithmic => Scale.AlwaysLogarithmic(axis.Title, least, most),
            AxisScale.Normal => Scale.Paper(axis.Title, ProbabilityPaper.Normal, new(least, most)),
            AxisScale.Weibull => Scale.Paper(axis.Title, ProbabilityPaper.Weibull, new(least, most)),
            AxisScale.Exceedance => Scale.Exceedance(axis.Title, new(least, most)),
            _ => Scale.ReturnPeriods(axis.Title, new(least, most)),
        };
    }

    private static void Draw(Chart chart, PlotLayer layer, double[] x, double[] y)
    {
        Pen pen = layer.Color is { } color ? Pen.Numbered(color) : Pen.Ink;
        switch (layer.Mark)
        {
            case PlotMark.Line:
                chart.Line(layer.Name, x, y, layer.Color is null ? pen with { Width = 1.8 } : pen);
                break;
            case PlotMark.Guide:
                chart.Line(layer.Name, x, y, layer.Color is null ? Pen.Guide : Pen.Guide with { Color = pen.Color });
                break;
            case PlotMark.Band:
                chart.Band(layer.Name, x, y, [.. layer.Upper], pen);
                break;
            case PlotMark.Ranges:
                double[] ends = [.. y.SelectMany((lower, i) => new[] { lower, layer.Upper[i], double.NaN })];
                chart.Line(layer.Name, [.. x.SelectMany(place => new[] { place, place, double.NaN })], ends, new(pen.Color, 1.4));
                break;
            default:
                chart.Points(layer.Name, x, y, MarkerOf(layer.Mark), pen, 3.2);
                break;
        }

        for (int i = 0; i < Math.Min(x.Length, layer.Labels.Count); i++)
        {
            if (layer.Labels[i] is [_, ..] label && !double.IsNaN(x[i] + y[i]))
            {
                chart.Label(label, x[i], y[i]);
            }
        }
    }

    private static Marker MarkerOf(PlotMark mark) => mark switch
    {
        PlotMark.Dots => Marker.Dot,
        PlotMark.Triangles => Marker.Up,
        PlotMark.Squares => Marker.Square,
        PlotMark.Diamonds => Marker.Diamond,
        PlotMark.Crosses => Marker.Cross,
        _ => Marker.Ring,
    };
}
