namespace Tailfit.Data;

/// <summary>Gathers the variables that place the cells of a data variable.</summary>
internal static class Coordinates
{
    private static readonly string[] Kept = ["units", "long_name", "standard_name", "cell_methods"];

    /// <summary>Attributes that describe the stored numbers, or that name variables which are not carried along.</summary>
    private static readonly string[] Dropped =
    [
        "scale_factor", "add_offset", "_Unsigned", "_FillValue", "missing_value", "valid_range", "valid_min", "valid_max", "actual_range",
        "_ChunkSizes", "_Encoding", "formula_terms", "ancillary_variables", "cell_measures", "coordinates", "climatology",
    ];

    public static string[] Words(string? text) => text?.Split([' ', ',', '\t', '\n', ':'], StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>The variables that the coordinates attribute names, as far as the file has them.</summary>
    public static List<NetCdfVariable> Listed(NetCdfFile file, NetCdfVariable variable, string attribute = "coordinates")
    {
        List<NetCdfVariable> listed = [];
        foreach (string name in Words(variable.Text(attribute)))
        {
            if (file.Find(name, variable.Group) is { } found && found != variable)
            {
                listed.Add(found);
            }
        }

        return listed;
    }

    /// <summary>Whether a variable is a latitude, a longitude or a station's name, which writers often forget to list.</summary>
    public static bool IsPlace(NetCdfVariable variable) => variable.Text("cf_role") is not null
        || variable.Text("standard_name") is "latitude" or "longitude"
        || variable.Name.ToLowerInvariant() is "lat" or "lon" or "latitude" or "longitude" or "station_name" or "station_id";

    /// <summary>All values of a numeric coordinate, unpacked, with NaN for what is missing.</summary>
    public static double[] Numbers(NetCdfVariable variable) => new Unpacker(Packing.OfCoordinate(variable)).Unpack(variable.LoadBytes());

    public static Grid Gather(NetCdfFile file, NetCdfVariable variable, SeriesAxis time)
    {
        GridDimension[] axes = [.. variable.Dimensions[..time.Index], .. variable.Dimensions[(time.Index + 1)..]];
        List<NetCdfVariable> found = [];
        bool Add(NetCdfVariable? other)
        {
            bool isNew =
                other is not null && other != variable && other.Type.Kind != StoredKind.Other && !found.Exists(known => known.Name == other.Name);
            if (isNew && other!.AxisOf(time.Dimension.Name) < 0)
            {
                found.Add(other);
                return true;
            }

            return false;
        }

        foreach (GridDimension axis in axes)
        {
            Add(file.FindAlong(axis, axis.Name, variable.Group));
        }

        // A scalar time, such as the start of a forecast, is no part of a place, and may differ from file to file.
        List<string> auxiliary = [];
        List<NetCdfVariable> others = Listed(file, variable);
        others.AddRange(file.Variables.Where(other => other.Group == variable.Group && IsPlace(other)));
        foreach (NetCdfVariable other in others)
        {
            bool isScalarTime = other.Dimensions.Length == 0 && TimeUnits.AreDates(other.Text("units"));
            if (!isScalarTime && LiesOn(other, axes) && !other.Attributes.ContainsKey("grid_mapping_name") && Add(other))
            {
                auxiliary.Add(other.Name);
            }
        }

        foreach (NetCdfVariable coordinate in found.ToArray())
        {
            Listed(file, coordinate, "bounds").ForEach(bounds => Add(bounds));
        }

        List<NetCdfVariable> mapping = Listed(file, variable, "grid_mapping");
        mapping.ForEach(other => Add(other));

        Dictionary<string, object> attributes = [];
        foreach (string name in Kept)
        {
            Set(attributes, name, variable.Text(name));
        }

        Set(attributes, "coordinates", auxiliary.Count > 0 ? string.Join(' ', auxiliary) : null);
        bool hasMapping = mapping.Count == Words(variable.Text("grid_mapping")).Length && mapping.TrueForAll(found.Contains);
        if (hasMapping)
        {
            Set(attributes, "grid_mapping", mapping is [var single] ? single.Name : variable.Text("grid_mapping"));
        }

        return new Grid(
            new GridVariable(variable.Name, axes, Array.Empty<double>()) { Attributes = attributes },
            found.ConvertAll(other => Load(other, Listed(file, other, "bounds").Find(found.Contains))));
    }

    /// <summary>A coordinate's values as its user sees them.</summary>
    public static GridVariable Load(NetCdfVariable variable, NetCdfVariable? bounds = null)
    {
        GridVariable raw = variable.Load();
        Dictionary<string, object> attributes = new(variable.Attributes);
        Array.ForEach(Dropped, name => attributes.Remove(name));
        Set(attributes, "bounds", bounds?.Name);

        // A grid mapping has only attributes. Its value is often a character, or was never written.
        if (raw.Dimensions.Count == 0 && attributes.ContainsKey("grid_mapping_name"))
        {
            return raw with { Values = new int[1], Attributes = attributes };
        }

        // Integers too long for a double come as digits. That suits a station's number, but not a time in nanoseconds.
        if (raw.Values is string[] && !(variable.Type.IsNumber && attributes.ContainsKey("units")))
        {
            return raw with { Attributes = attributes };
        }

        Packing packing = Packing.OfCoordinate(variable);
        double[] numbers = new Unpacker(packing).Unpack(variable.LoadBytes());
        bool hasGaps = Array.Exists(numbers, double.IsNaN);
        if (!hasGaps && !packing.IsPacked && packing.Type == variable.Type && raw.Values is not string[])
        {
            return raw with { Attributes = attributes };
        }

        if (hasGaps)
        {
            attributes["_FillValue"] = packing.IsSingle ? new[] { float.NaN } : new[] { double.NaN };
        }

        return raw with { Values = packing.IsSingle ? Array.ConvertAll(numbers, number => (float)number) : numbers, Attributes = attributes };
    }

    private static bool LiesOn(NetCdfVariable variable, GridDimension[] axes)
    {
        foreach (GridDimension dimension in variable.Dimensions)
        {
            if (!Array.Exists(axes, axis => axis == dimension))
            {
                return false;
            }
        }

        return true;
    }

    private static void Set(Dictionary<string, object> attributes, string name, object? value)
    {
        if (value is null)
        {
            attributes.Remove(name);
        }
        else
        {
            attributes[name] = value;
        }
    }
}
