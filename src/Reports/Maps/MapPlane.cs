using System.Globalization;

namespace Tailfit.Reports;

/// <summary>Where a grid's cells lie on paper: on a raster of two of its dimensions, or as scattered points.</summary>
internal sealed class MapPlane
{
    private readonly int rowStride, columnStride;

    public MapPlane(MapSet maps)
    {
        IReadOnlyList<GridDimension> all = maps.Dimensions;
        GridVariable? east = Find(maps, "X", "degrees_east", "degree_east", "longitude", "lon"), north = Find(maps, "Y", "degrees_north", "degree_north", "latitude", "lat");
        GridDimension[] drawn = [.. (north?.Dimensions ?? []).Union(east?.Dimensions ?? [])];
        IsScattered = drawn.Length == 1 && east is not null && north is not null;
        if (!IsScattered && drawn.Length != 2)
        {
            drawn = [.. all.Where(dimension => dimension.Length > 1).TakeLast(2)];
        }

        int Stride(GridDimension dimension) => all.SkipWhile(other => other != dimension).Skip(1).Aggregate(1, (stride, later) => stride * later.Length);
        GridDimension across = drawn.Length > 0 ? drawn[^1] : new("", 1), up = drawn.Length > 1 ? drawn[0] : new("", 1);
        (columnStride, rowStride) = (Stride(across), Stride(up));
        (X, XTitle) = IsScattered ? (Numbers(east!), Title(east!)) : Along(maps, across);
        (Y, YTitle) = IsScattered ? (Numbers(north!), Title(north!)) : Along(maps, up);
        string[] others = [.. all.Except(drawn).Where(dimension => dimension.Length > 1).Select(dimension => dimension.Name)];
        Limits = (others.Length > 0 ? $" Only the first {string.Join(" and the first ", others)} is shown." : "")
            + (north is { Dimensions.Count: 2 } ? " The axes are those of the grid, which is curvilinear." : "");
    }

    /// <summary>Whether <see cref="X"/> and <see cref="Y"/> are the places of points, and not of columns and rows.</summary>
    public bool IsScattered { get; }

    public double[] X { get; }

    public double[] Y { get; }

    public string XTitle { get; }

    public string YTitle { get; }

    /// <summary>What a caption must say of the way in which cells are drawn.</summary>
    public string Limits { get; }

    public int Cell(int column, int row = 0) => (column * columnStride) + (row * rowStride);

    private static GridVariable? Find(MapSet maps, string axis, params string[] marks)
    {
        GridVariable[] placed = [.. maps.Coordinates.Where(own => own.Values is not string[] && own.Dimensions.Count > 0 && own.Dimensions.All(maps.Dimensions.Contains))];
        return Array.Find(placed, own => marks.Contains(own.Attributes.GetValueOrDefault("units") as string) || marks.Contains(own.Name.ToLowerInvariant()))
            ?? Array.Find(placed, own => Equals(own.Attributes.GetValueOrDefault("axis"), axis));
    }

    private static double[] Numbers(GridVariable coordinate) => [.. coordinate.Values.Cast<object>().Select(value => Convert.ToDouble(value, CultureInfo.InvariantCulture))];

    private static string Title(GridVariable coordinate) =>
        coordinate.Attributes.GetValueOrDefault("units") is string unit ? $"{coordinate.Name} ({unit.Replace('_', ' ')})" : coordinate.Name;

    // A coordinate that turns back, as longitudes do across the date line, cannot be an axis.
    private static (double[] Places, string Title) Along(MapSet maps, GridDimension dimension)
    {
        GridVariable? own = maps.Coordinates.FirstOrDefault(coordinate => coordinate.Name == dimension.Name && coordinate.Values is not string[] && coordinate.Dimensions.Count == 1);
        double[] places = own is null ? [] : Numbers(own);
        return own is not null && Array.TrueForAll(places, double.IsFinite) && places.Zip(places.Skip(1), (from, to) => Math.Sign(to - from)).Distinct().ToArray() is [] or [not 0]
            ? (places, Title(own))
            : ([.. Enumerable.Range(0, dimension.Length).Select(index => (double)index)], dimension.Name.Length == 0 ? "" : dimension.Name + " (index)");
    }
}
