using System.Text;
using OxyPlot;

namespace Tailfit.Reports;

/// <summary>OxyPlot's SVG export, made to scale with its page, to carry a description, and to share a page with others.</summary>
internal static class SvgExport
{
    public static string Render(IPlotModel model, int width, int height, string id, string title, string description)
    {
        using var stream = new MemoryStream();
        using (var context = new Context(stream, width, height))
        {
            model.Update(true);
            model.Render(context, new OxyRect(0, 0, width, height));
            context.Complete();
            context.Flush();
        }

        if (model is PlotModel plot && plot.GetLastPlotException() is { } error)
        {
            throw new InvalidOperationException($"The figure {id} could not be drawn: {error.Message}", error);
        }

        // The exporter numbers its clipping paths from 1 in every picture, and ids must be unique in a page.
        string svg = Encoding.UTF8.GetString(stream.ToArray());
        string body = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..]
            .Replace("<clipPath id=\"clipPath", $"<clipPath id=\"{id}-clip", StringComparison.Ordinal)
            .Replace("<g clip-path=\"url(#clipPath", $"<g clip-path=\"url(#{id}-clip", StringComparison.Ordinal)
            .Replace("<image ", "<image style=\"image-rendering:pixelated\" ", StringComparison.Ordinal)
            .Replace(" xlink:href=\"data:", " href=\"data:", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal);
        string across = Spell.Whole(width), down = Spell.Whole(height);
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" "
            + $"width=\"{across}\" height=\"{down}\" viewBox=\"0 0 {across} {down}\">"
            + $"<title>{Markup.Escape(title)}</title><desc>{Markup.Escape(description)}</desc>{body}\n";
    }

    private sealed class Context(Stream stream, int width, int height)
        : SvgRenderContext(stream, width, height, false, new TextMeasurer(), OxyColor.FromRgb(255, 255, 255))
    {
        // A twentieth of a pixel is finer than print, and makes the file much smaller.
        public override void DrawLine(
            IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray,
            LineJoin lineJoin)
        {
            var rounded = new ScreenPoint[points.Count];
            for (int i = 0; i < rounded.Length; i++)
            {
                rounded[i] = new ScreenPoint(Math.Round(points[i].X, 1), Math.Round(points[i].Y, 1));
            }

            base.DrawLine(rounded, stroke, thickness, edgeRenderingMode, dashArray, lineJoin);
        }

        // Text is placed by its baseline, because word processors ignore SVG's other vertical alignments.
        public override void DrawText(
            ScreenPoint p, string text, OxyColor c, string fontFamily, double fontSize, double fontWeight, double rotate,
            HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
        {
            double drop = fontSize * valign switch { VerticalAlignment.Top => 0.9, VerticalAlignment.Middle => 0.34, _ => -0.22 };
            (double sine, double cosine) = double.SinCosPi(rotate / 180);
            var baseline = new ScreenPoint(p.X - (drop * sine), p.Y + (drop * cosine));
            base.DrawText(baseline, text, c, fontFamily, fontSize, fontWeight, rotate, halign, VerticalAlignment.Bottom, maxSize);
        }
    }

    /// <summary>The reader's font is unknown, so text is given room for a wide one. It draws nothing.</summary>
    private sealed class TextMeasurer : RenderContextBase
    {
        public override int ClipCount => 0;

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            double width = 0;
            foreach (char letter in text ?? "")
            {
                width += letter switch
                {
                    ' ' or '.' or ',' or '(' or ')' or '-' or 'i' or 'l' or 'j' or 't' or 'f' or 'r' => 0.34,
                    'm' or 'w' or '%' or >= '\u2E80' => 0.95,
                    _ => 0.61,
                };
            }

            return new OxySize(width * fontSize, 1.15 * fontSize);
        }

        public override void DrawLine(
            IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray,
            LineJoin lineJoin)
        {
        }

        public override void DrawPolygon(
            IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
            double[] dashArray, LineJoin lineJoin)
        {
        }

        public override void DrawText(
            ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate,
            HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
        {
        }

        public override void PushClip(OxyRect clippingRectangle)
        {
        }

        public override void PopClip()
        {
        }
    }
}
