using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Tailfit.Reports;

/// <summary>
/// A plot of lines, bands and points, drawn in the order in which they are added. A null name stays out of the legend.
/// </summary>
internal sealed class Chart
{
    public const int HalfWidth = 420, FullWidth = 860;

    private readonly PlotModel model;

    public Chart(string title, Scale x, Scale y, int width = HalfWidth, int height = 370)
    {
        (Title, X, Y, Width, Height) = (title, x, y, width, height);
        model = new PlotModel
        {
            Title = Plain(title, width / 8),
            TitleFontSize = 13,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 11.5,
            TextColor = Pen.Ink.Color,
            TitleColor = Pen.Ink.Color,
            PlotAreaBorderColor = Pen.Guide.Color,
            Padding = new OxyThickness(4, 8, 22, 4),
            ClipTitle = false,
        };
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendMargin = 5,
            LegendPadding = 3,
            LegendItemSpacing = 10,
            LegendLineSpacing = 3,
            LegendSymbolLength = 22,
            LegendFontSize = 11,
        });
        model.Axes.Add(new ScaleAxis(x, AxisPosition.Bottom));
        model.Axes.Add(new ScaleAxis(y, AxisPosition.Left));
    }

    public string Title { get; }

    public Scale X { get; }

    public Scale Y { get; }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Labels the top edge with another reading of the horizontal axis.</summary>
    public void AddTopAxis(Scale scale) =>
        model.Axes.Add(new ScaleAxis(scale, AxisPosition.Top) { MajorGridlineStyle = LineStyle.None });

    /// <summary>A line through the points, broken where a value is NaN.</summary>
    public void Line(string? name, ReadOnlySpan<double> x, ReadOnlySpan<double> y, Pen pen)
    {
        var line = new LineSeries { Color = pen.Color, StrokeThickness = pen.Width, Dashes = pen.Dashes, LineJoin = LineJoin.Round };
        Add(name, line, x, y);
    }

    /// <summary>The shaded area between two lines. An infinite value runs to the edge.</summary>
    public void Band(string? name, ReadOnlySpan<double> x, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, Pen pen)
    {
        OxyColor edge = OxyColor.FromAColor(70, pen.Color);
        var area = new AreaSeries { Fill = OxyColor.FromAColor(38, pen.Color), Color = edge, Color2 = edge, StrokeThickness = 0.8 };
        Place(area.Points2, x, lower);
        Add(name, area, x, upper);
    }

    /// <summary>An area that others may overlap, so that it is shaded lightly and told apart by its edges.</summary>
    public void Region(string? name, ReadOnlySpan<double> x, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, Pen pen)
    {
        OxyColor edge = OxyColor.FromAColor(150, pen.Color);
        var area = new AreaSeries { Fill = OxyColor.FromAColor(22, pen.Color), Color = edge, Color2 = edge };
        (area.StrokeThickness, area.Dashes) = (pen.Width, pen.Dashes);
        Place(area.Points2, x, lower);
        Add(name, area, x, upper);
    }

    public void Points(string? name, ReadOnlySpan<double> x, ReadOnlySpan<double> y, Marker marker, Pen pen, double size = 2.8)
    {
        var points = new LineSeries
        {
            LineStyle = LineStyle.None,
            StrokeThickness = 0,
            Color = pen.Color,
            MarkerSize = marker is Marker.Up or Marker.Down or Marker.Diamond ? 1.45 * size : size,
            MarkerStroke = pen.Color,
            MarkerStrokeThickness = marker == Marker.Cross ? 2 : 1,
            MarkerFill = marker is Marker.Dot or Marker.Diamond ? pen.Color : OxyColor.FromArgb(150, 255, 255, 255),
            MarkerType = marker switch
            {
                Marker.Ring or Marker.Dot => MarkerType.Circle,
                Marker.Square => MarkerType.Square,
                Marker.Cross => MarkerType.Cross,
                _ => MarkerType.Custom,
            },
            MarkerOutline = marker switch
            {
                Marker.Up => [new(0, -1.1), new(1, 0.7), new(-1, 0.7)],
                Marker.Down => [new(0, 1.1), new(1, -0.7), new(-1, -0.7)],
                _ => [new(0, -1), new(1, 0), new(0, 1), new(-1, 0)],
            },
        };
        Add(name, points, x, y);
    }

    /// <summary>Filled squares. Their name is in the legend even if there are none, as for a colour of a picture.</summary>
    public void Swatches(string name, ReadOnlySpan<double> x, ReadOnlySpan<double> y, OxyColor colour)
    {
        var squares = new LineSeries { Title = Plain(name, 48), LineStyle = LineStyle.None, MarkerType = MarkerType.Square, MarkerSize = 4.5, MarkerFill = colour };
        Place(squares.Points, x, y);
        model.Series.Add(squares);
        (model.Legends[0].LegendSymbolLength, model.Legends[0].LegendItemSpacing) = (9, 8);
    }

    /// <summary>Fills the plot with a picture, whose pixels stay sharp.</summary>
    public void Picture(byte[] png) => model.Annotations.Add(new ImageAnnotation
    {
        ImageSource = new OxyImage(png),
        X = new PlotLength(0.5, PlotLengthUnit.RelativeToPlotArea),
        Y = new PlotLength(0.5, PlotLengthUnit.RelativeToPlotArea),
        Width = new PlotLength(1, PlotLengthUnit.RelativeToPlotArea),
        Height = new PlotLength(1, PlotLengthUnit.RelativeToPlotArea),
        Layer = AnnotationLayer.BelowSeries,
    });

    /// <summary>Writes a name just above a point.</summary>
    public void Label(string text, double x, double y) => model.Annotations.Add(new TextAnnotation
    {
        Text = Plain(text, 30),
        TextPosition = new DataPoint(X.Place(x), Y.Place(y)),
        TextVerticalAlignment = VerticalAlignment.Bottom,
        Offset = new ScreenVector(0, -6),
        Padding = new OxyThickness(0),
        Background = OxyColor.FromArgb(215, 255, 255, 255),
        StrokeThickness = 0,
        FontSize = 10.5,
    });

    /// <summary>The finished figure.</summary>
    /// <param name="name">The file name without its ending, from <see cref="FigureNames"/>.</param>
    /// <param name="caption">How to read it.</param>
    public Figure ToFigure(string name, string caption) =>
        new(name + ".svg", Title, caption, SvgExport.Render(model, Width, Height, name, Title, caption));

    // OxyPlot would set what follows "_{" or "^{" as a subscript or superscript; an invisible joiner prevents that.
    private static string Plain(string text, int longest) =>
        Markup.Printable(text, longest).Replace("{", "\u2060{", StringComparison.Ordinal);

    private void Add(string? name, LineSeries series, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        if (Place(series.Points, x, y) > 0)
        {
            series.Title = name is null ? null : Plain(name, 48);
            series.EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy;
            model.Series.Add(series);
        }
    }

    private int Place(List<DataPoint> points, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        int defined = 0;
        for (int i = 0; i < Math.Min(x.Length, y.Length); i++)
        {
            points.Add(new DataPoint(X.Place(x[i]), Y.Place(y[i])));
            defined += points[^1].IsDefined() ? 1 : 0;
        }

        return defined;
    }

    private sealed class ScaleAxis : LinearAxis
    {
        private readonly List<double> places = [];

        public ScaleAxis(Scale scale, AxisPosition position)
        {
            scale.Ticks.ForEach(tick => places.Add(tick.Place));
            (Position, Minimum, Maximum, Title) = (position, 0, 1, Plain(scale.Title, 70));
            (MajorGridlineStyle, MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromUInt32(0xFFE6E8EB));
            (TicklineColor, MajorTickSize, AxisTitleDistance, ClipTitle) =
                (Pen.Guide.Color, 4, position == AxisPosition.Left ? 10 : 6, false);
            LabelFormatter = place => scale.Ticks.Find(tick => tick.Place == place) is { } tick ? Plain(tick.Label, 24) : "";
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (places, places, new List<double>());
    }
}
