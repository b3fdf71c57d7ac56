namespace Tailfit.Reports;

/// <summary>Draws one layer of a map.</summary>
internal static class MapPlot
{
    private const int MostPixels = 760, MostPoints = 4000;

    public static Chart Draw(string title, MapPlane plane, ReadOnlySpan<double> values, MapColours colours, bool isForemost)
    {
        (Interval x, Interval y) = (Extent(plane.X, plane.IsScattered), Extent(plane.Y, plane.IsScattered));
        double shape = Math.Clamp((y.Upper - y.Lower) / (x.Upper - x.Lower), 0.3, 1.1);
        int width = shape < (isForemost ? 0.9 : 0.45) ? Chart.FullWidth : Chart.HalfWidth;
        var chart = new Chart(
            title, Scale.Linear(plane.XTitle, x.Lower, x.Upper, margin: 0), Scale.Linear(plane.YTitle, y.Lower, y.Upper, margin: 0),
            width, (int)(shape * (width - 80)) + (width == Chart.FullWidth ? 125 : 175));
        if (plane.IsScattered && plane.X.Length <= MostPoints)
        {
            DrawPoints(chart, plane, values, colours);
            return chart;
        }

        byte[] pixels = plane.IsScattered ? Scatter(chart, plane, values, colours, out int columns) : Raster(plane, values, colours, x, y, out columns);
        chart.Picture(IndexedPng.Encode(pixels, columns, colours.Palette));
        for (int i = pixels.Contains((byte)0) ? 0 : 1; i < colours.Palette.Length; i++)
        {
            chart.Swatches(colours.Names[i], [], [], colours.Palette[i]);
        }

        return chart;
    }

    // A cell of a raster reaches halfway to its neighbours.
    private static Interval Extent(double[] places, bool isScattered)
    {
        double[] sorted = MapSummary.Ascending(places) is [_, ..] some ? some : [0];
        double range = sorted[^1] - sorted[0];
        return range == 0 ? new(sorted[0] - 0.5, sorted[0] + 0.5)
            : isScattered ? new(sorted[0] - (0.04 * range), sorted[^1] + (0.04 * range))
            : new(sorted[0] - ((sorted[1] - sorted[0]) / 2), sorted[^1] + ((sorted[^1] - sorted[^2]) / 2));
    }

    private static void DrawPoints(Chart chart, MapPlane plane, ReadOnlySpan<double> values, MapColours colours)
    {
        List<int>[] members = [.. colours.Palette.Select(_ => new List<int>())];
        for (int i = 0; i < plane.X.Length; i++)
        {
            members[colours.ClassOf(values[plane.Cell(i)])].Add(i);
        }

        for (int i = members[0].Count > 0 ? 0 : 1; i < members.Length; i++)
        {
            chart.Swatches(colours.Names[i], [.. members[i].Select(point => plane.X[point])], [.. members[i].Select(point => plane.Y[point])], colours.Palette[i]);
        }
    }

    // Many points are drawn as pixels, about as many as there are points.
    private static byte[] Scatter(Chart chart, MapPlane plane, ReadOnlySpan<double> values, MapColours colours, out int side)
    {
        side = Math.Min(MostPixels, (int)(0.8 * Math.Sqrt(plane.X.Length)));
        byte[] pixels = new byte[side * side];
        for (int i = 0; i < plane.X.Length; i++)
        {
            if (double.IsFinite(plane.X[i] + plane.Y[i]))
            {
                int column = (int)(side * chart.X.Place(plane.X[i])), row = (int)(side * (1 - chart.Y.Place(plane.Y[i])));
                pixels[(Math.Clamp(row, 0, side - 1) * side) + Math.Clamp(column, 0, side - 1)] = colours.ClassOf(values[plane.Cell(i)]);
            }
        }

        return pixels;
    }

    private static byte[] Raster(MapPlane plane, ReadOnlySpan<double> values, MapColours colours, Interval x, Interval y, out int width)
    {
        int[] columns = Nearest(plane.X, x), rows = [.. Nearest(plane.Y, y).Reverse()];
        byte[] pixels = new byte[columns.Length * rows.Length];
        for (int i = 0; i < pixels.Length; i++)
        {
            pixels[i] = colours.ClassOf(values[plane.Cell(columns[i % columns.Length], rows[i / columns.Length])]);
        }

        width = columns.Length;
        return pixels;
    }

    // For each pixel from the low end of an axis, the column or row that lies nearest. They may be unevenly spaced, or descend.
    private static int[] Nearest(double[] places, Interval extent)
    {
        int Index(int ascending) => places[0] <= places[^1] ? ascending : places.Length - 1 - ascending;
        int[] nearest = new int[places.Length >= MostPixels ? MostPixels : MostPixels / places.Length * places.Length];
        for (int pixel = 0, at = 0; pixel < nearest.Length; pixel++)
        {
            double place = extent.Lower + ((pixel + 0.5) * (extent.Upper - extent.Lower) / nearest.Length);
            while (at + 1 < places.Length && places[Index(at + 1)] - place < place - places[Index(at)])
            {
                at++;
            }

            nearest[pixel] = Index(at);
        }

        return nearest;
    }
}
