using System.Globalization;

namespace Tailfit.Data;

/// <summary>Names cells by their coordinates, and stations by their names. The labels along each axis differ, and so do the names.</summary>
internal sealed class CellNames
{
    private readonly Grid grid;
    private readonly string[][] labels;
    private readonly List<GridVariable> positions = [];
    private readonly string[] parts;
    private readonly int[] place;

    public CellNames(Grid grid)
    {
        this.grid = grid;
        IReadOnlyList<GridDimension> axes = grid.Variable.Dimensions;
        (labels, place) = (new string[axes.Count][], new int[axes.Count]);
        bool isNamed = false;
        for (int axis = 0; axis < axes.Count; axis++)
        {
            string[]? names = StationNames(axes[axis], isAlone: axes.Count == 1);
            labels[axis] = names ?? CoordinateLabels(axes[axis]) ?? Indices(axes[axis]);
            isNamed |= names is not null && axes.Count == 1;
        }

        if (!isNamed)
        {
            AddPosition("latitude", "lat", "degrees_north");
            AddPosition("longitude", "lon", "degrees_east");
        }

        parts = new string[axes.Count + positions.Count];
    }

    public string Of(int cell)
    {
        for (int axis = labels.Length - 1; axis >= 0; axis--)
        {
            (cell, place[axis]) = Math.DivRem(cell, labels[axis].Length);
            parts[axis] = labels[axis][place[axis]];
        }

        for (int i = 0; i < positions.Count; i++)
        {
            parts[labels.Length + i] = positions[i].Name + "=" + Spell(positions[i].Values, IndexIn(positions[i]), "G6");
        }

        return parts.Length == 0 ? grid.Variable.Name : string.Join(' ', parts);
    }

    private static string Spell(Array values, int index, string? format) => values switch
    {
        string[] texts => texts[index].Trim(),
        float[] singles => singles[index].ToString(format, CultureInfo.InvariantCulture),
        double[] doubles => doubles[index].ToString(double.IsInteger(doubles[index]) ? null : format, CultureInfo.InvariantCulture),
        _ => Convert.ToString(values.GetValue(index), CultureInfo.InvariantCulture)!,
    };

    private static string? Attribute(GridVariable variable, string name) => variable.Attributes.TryGetValue(name, out object? value) ? value as string : null;

    // Null if some label is empty or repeated.
    private static string[]? Distinct(Array values, string prefix, string? format)
    {
        string[] spelled = new string[values.Length];
        HashSet<string> seen = [];
        for (int i = 0; i < spelled.Length; i++)
        {
            spelled[i] = prefix + Spell(values, i, format);
            if (spelled[i].Length == prefix.Length || !seen.Add(spelled[i]))
            {
                return null;
            }
        }

        return spelled;
    }

    private static string[] Indices(GridDimension axis)
    {
        string[] indices = new string[axis.Length];
        for (int i = 0; i < indices.Length; i++)
        {
            indices[i] = axis.Name + "=" + i.ToString(CultureInfo.InvariantCulture);
        }

        return indices;
    }

    private static bool IsAlong(GridVariable variable, GridDimension axis) =>
        variable.Dimensions.Count == 1 && variable.Dimensions[0].Name == axis.Name && variable.Values.Length == axis.Length;

    // The variable that the file marks as the identifier comes before any other text.
    private string[]? StationNames(GridDimension axis, bool isAlone)
    {
        string[]? found = null;
        foreach (GridVariable variable in grid.Coordinates)
        {
            bool isId = Attribute(variable, "cf_role") == "timeseries_id", isText = variable.Values is string[];
            if (IsAlong(variable, axis) && (isId || (isText && found is null))
                && Distinct(variable.Values, isAlone && isText ? "" : variable.Name + "=", null) is { } names)
            {
                found = names;
            }
        }

        return found;
    }

    private string[]? CoordinateLabels(GridDimension axis)
    {
        foreach (GridVariable variable in grid.Coordinates)
        {
            if (variable.Name == axis.Name && IsAlong(variable, axis))
            {
                return Distinct(variable.Values, axis.Name + "=", "G7") ?? Distinct(variable.Values, axis.Name + "=", null);
            }
        }

        return null;
    }

    // A latitude or longitude that is not itself an axis.
    private void AddPosition(string name, string shortName, string units)
    {
        foreach (GridVariable variable in grid.Coordinates)
        {
            bool isIt = variable.Name == name || variable.Name == shortName || Attribute(variable, "standard_name") == name || Attribute(variable, "units") == units;
            if (isIt && variable.Dimensions.Count > 0 && AxisOf(variable.Name) < 0 && IndexIn(variable) >= 0)
            {
                positions.Add(variable);
                return;
            }
        }
    }

    private int AxisOf(string name)
    {
        int axis = labels.Length - 1;
        while (axis >= 0 && grid.Variable.Dimensions[axis].Name != name)
        {
            axis--;
        }

        return axis;
    }

    // Where a variable has its value for the current place; −1 if it has a dimension that the grid lacks, as bounds do.
    private int IndexIn(GridVariable variable)
    {
        int index = 0;
        for (int i = 0; i < variable.Dimensions.Count; i++)
        {
            int axis = AxisOf(variable.Dimensions[i].Name);
            if (axis < 0)
            {
                return -1;
            }

            index = (index * labels[axis].Length) + place[axis];
        }

        return index;
    }
}
