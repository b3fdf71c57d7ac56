namespace Tailfit.Reports;

/// <summary>Maps as a NetCDF file by the CF conventions. A part holds only its own cells, which CF calls compression by gathering.</summary>
internal static class MapFile
{
    public const string PartAttribute = "tailfit_part", RemarksAttribute = "tailfit_remarks", Gathered = "tailfit_cell", Shape = "grid_shape";
    public const string Fill = "_FillValue";

    // NetCDF's own defaults, which every reader knows.
    private const double NumberFill = 9.969209968386869e36;
    private const int CountFill = -2147483647;
    private const short FlagFill = -32767;

    private static readonly string[] NamingOthers = ["bounds", "climatology", "ancillary_variables", "coordinates", "grid_mapping"];

    public static void Write(Stream output, MapSet maps, CancellationToken cancellation = default)
    {
        var attributes = new OrderedDictionary<string, object>(maps.Attributes);
        if (maps.Remarks.Spelling() is [_, ..] remarks)
        {
            attributes[RemarksAttribute] = remarks;
        }

        var file = new ClassicWriter(attributes, maps.Dimensions);
        foreach (GridVariable coordinate in maps.Coordinates)
        {
            file.Add(coordinate with { Attributes = Tidy(coordinate, maps.Coordinates) });
        }

        IReadOnlyList<GridDimension> cells = maps.Dimensions;
        if (maps.Part is var (stamp, own))
        {
            attributes[PartAttribute] = stamp.ToString();
            cells = [new(Gathered, own.Length)];
            file.Add(new(Gathered, cells, own)
            {
                Attributes = new OrderedDictionary<string, object>
                {
                    ["long_name"] = "the cells of this part",
                    ["compress"] = string.Join(' ', maps.Dimensions.Select(dimension => dimension.Name)),
                    [Shape] = maps.Dimensions.Select(dimension => dimension.Length).ToArray(),
                },
            });
        }

        foreach (Map map in maps.Ordered)
        {
            Array fill = Stored([double.NaN], map.Kind);
            file.Add(new(map.Name, [.. map.Leading, .. cells], fill) { Attributes = new OrderedDictionary<string, object>(map.Attributes) { [Fill] = fill } }, () =>
            {
                cancellation.ThrowIfCancellationRequested();
                return Stored(map.Read(), map.Kind);
            });
        }

        file.Write(output);
    }

    /// <summary>The value of a map as it was before it was stored.</summary>
    public static double Restored(Array stored, int index) => stored switch
    {
        double[] numbers => numbers[index] == NumberFill ? double.NaN : numbers[index],
        int[] counts => counts[index] == CountFill ? double.NaN : counts[index],
        _ => ((short[])stored)[index] is not FlagFill and var flag ? flag : double.NaN,
    };

    private static Array Stored(double[] values, MapKind kind)
    {
        Array stored = kind switch { MapKind.Number => values, MapKind.Count => new int[values.Length], _ => new short[values.Length] };
        (int[]? counts, short[]? flags) = (stored as int[], stored as short[]);
        for (int i = 0; i < values.Length; i++)
        {
            bool isMissing = double.IsNaN(values[i]);
            counts?[i] = isMissing ? CountFill : (int)values[i];
            flags?[i] = isMissing ? FlagFill : (short)values[i];
            values[i] = isMissing ? NumberFill : values[i];
        }

        return stored;
    }

    // CF wants no fill value on an axis, no attributes on bounds, and no attribute that names what was left behind.
    private static OrderedDictionary<string, object> Tidy(GridVariable coordinate, IReadOnlyList<GridVariable> all)
    {
        if (all.Any(other => Equals(other.Attributes.GetValueOrDefault("bounds"), coordinate.Name)))
        {
            return [];
        }

        bool mayLackValues = !(coordinate.Dimensions is [var only] && only.Name == coordinate.Name);
        var kept = new OrderedDictionary<string, object>();
        foreach ((string name, object value) in coordinate.Attributes)
        {
            bool isWrong = name is Fill or "missing_value" ? !mayLackValues || value.GetType() != coordinate.Values.GetType()
                : NamingOthers.Contains(name) && value is string names && !names.Split(' ').All(named => all.Any(other => other.Name == named));
            if (!isWrong)
            {
                kept[name] = value;
            }
        }

        return kept;
    }
}
