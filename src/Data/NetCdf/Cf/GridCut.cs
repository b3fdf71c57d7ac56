using System.Globalization;

namespace Tailfit.Data;

/// <summary>The box of cells and the run of steps that --where leaves of a record.</summary>
internal sealed class GridCut
{
    private readonly GridFile file;
    private readonly Grid whole;
    private readonly GridDimension[] axes;

    public GridCut(Grid whole, List<RecordPart> parts, IReadOnlyList<KeyValuePair<string, string>> where)
    {
        (file, this.whole, axes) = (parts[0].File.Source, whole, [.. whole.Variable.Dimensions]);
        Start = new int[axes.Length];
        long steps = 0;
        parts.ForEach(part => steps += part.Steps);
        Steps = steps <= Limits.Values ? (int)steps : throw file.Refusal($"The record has {steps:N0} steps, which is too many.");
        Grid = where.Count == 0 ? whole : Cut(parts, where);
    }

    public Grid Grid { get; }

    /// <summary>Where the box begins along each axis of the whole grid.</summary>
    public int[] Start { get; }

    public int FirstStep { get; private set; }

    public int Steps { get; private set; }

    public static string Spell(Array values, int index) => Convert.ToString(values.GetValue(index), CultureInfo.InvariantCulture)!;

    /// <summary>A box of a variable, whose dimensions may be in another order.</summary>
    public static GridVariable Gather(GridVariable variable, IReadOnlyList<GridDimension> box, int[] start)
    {
        if (variable.Dimensions.SequenceEqual(box))
        {
            return variable;
        }

        List<string> names = [.. variable.Dimensions.Select(axis => axis.Name)];
        long[] strides = BoxTarget.RowMajor([.. variable.Dimensions.Select(axis => axis.Length)], 1);
        strides = [.. box.Select(axis => strides[names.IndexOf(axis.Name)])];
        var values = Array.CreateInstanceFromArrayType(variable.Values.GetType(), box.Aggregate(1, (count, axis) => count * axis.Length));
        for (int i = 0; i < values.Length; i++)
        {
            long from = 0;
            for (int axis = box.Count - 1, rest = i; axis >= 0; rest /= box[axis].Length, axis--)
            {
                from += (start[axis] + (rest % box[axis].Length)) * strides[axis];
            }

            Array.Copy(variable.Values, from, values, i, 1);
        }

        return variable with { Dimensions = box, Values = values };
    }

    private Grid Cut(List<RecordPart> parts, IReadOnlyList<KeyValuePair<string, string>> where)
    {
        // Entries for one name are alternatives. Those for several names along one dimension must all hold.
        SeriesAxis time = parts[0].Times.Axis;
        Dictionary<string, bool[]> kept = [];
        foreach (IGrouping<string, string> entries in where.GroupBy(entry => entry.Key, entry => entry.Value))
        {
            bool isTime = entries.Key == time.Dimension.Name || entries.Key == time.Coordinate?.Name;
            bool isYear =
                entries.Key is "time" or "year" && parts[0].Times.Calendar is not null && whole.Coordinates.All(other => other.Name != entries.Key);
            (string dimension, CoordinateMatch match) =
                isTime || isYear ? (time.Dimension.Name, MatchSteps(parts, entries.Key)) : MatchCells(entries.Key, time);
            bool[] found = match.Any(entries);
            kept[dimension] = kept.TryGetValue(dimension, out bool[]? earlier) ? [.. found.Zip(earlier, (one, other) => one && other)] : found;
        }

        foreach ((string dimension, bool[] places) in kept)
        {
            (int first, int count) = Run(dimension, places);
            if (dimension == time.Dimension.Name)
            {
                (FirstStep, Steps) = (first, count);
            }
            else if (Array.FindIndex(axes, axis => axis.Name == dimension) is >= 0 and var index)
            {
                (Start[index], axes[index]) = (first, new GridDimension(dimension, count));
            }
        }

        return new Grid(whole.Variable with { Dimensions = axes }, [.. whole.Coordinates.Select(Crop)]);
    }

    private CoordinateMatch MatchSteps(List<RecordPart> parts, string name)
    {
        if (parts[0].Times.Calendar is { } calendar)
        {
            int[] years = [.. parts.SelectMany(part => part.Times.Instants!).Select(instant => calendar.Date(instant).Year)];
            return new CoordinateMatch(file, name, years) { AreYears = true };
        }

        Array[] labels = [.. parts.Select(part => part.Times.Axis.Coordinate is { } coordinate
            ? Coordinates.Load(coordinate).Values
            : throw part.File.Source.Refusal($"'{name}' has no coordinate values, so --where cannot choose along it."))];
        object[] all = [.. labels.SelectMany(values => values.Cast<object>())];
        Array joined = labels.All(values => values.GetType() == labels[0].GetType())
            ? Array.CreateInstanceFromArrayType(labels[0].GetType(), all.Length)
            : throw file.Refusal($"'{name}' differs in its type from file to file, so --where cannot choose along it.");
        Array.Copy(all, joined, all.Length);
        return new CoordinateMatch(file, name, joined);
    }

    private (string Dimension, CoordinateMatch Match) MatchCells(string name, SeriesAxis time)
    {
        List<GridVariable> usable = [.. whole.Coordinates.Where(other => other.Dimensions.Count <= 1 && other.Dimensions.All(axes.Contains)
            && !other.Attributes.ContainsKey("grid_mapping_name"))];
        if (usable.Find(other => other.Name == name) is not { } coordinate)
        {
            string fault =
                whole.Coordinates.Any(other => other.Name == name) ? $"'{name}' does not run along one axis" : $"There is no coordinate '{name}'";
            throw file.Refusal(
                $"{fault}. --where can choose by: {string.Join(", ", usable.Select(other => other.Name).Append(time.Dimension.Name))}.");
        }

        bool isLongitude = coordinate.Attributes.GetValueOrDefault("units") is "degrees_east" or "degree_east" or "degrees_E" or "degree_E"
            || name is "lon" or "longitude";
        return (coordinate.Dimensions is [var axis] ? axis.Name : "", new CoordinateMatch(file, name, coordinate.Values) { AreLongitudes = isLongitude });
    }

    private (int First, int Count) Run(string dimension, bool[] places)
    {
        int first = Array.IndexOf(places, true), count = Array.LastIndexOf(places, true) - first + 1;
        if (first < 0)
        {
            throw file.Refusal($"No place along '{dimension}' meets all that --where asks.");
        }

        const string Remedy = "Widen the range, or run each part on its own.";
        return places.AsSpan(first, count).Contains(false)
            ? throw file.Refusal($"--where must leave one unbroken run along '{dimension}', but its places lie apart in the file. {Remedy}")
            : (first, count);
    }

    private GridVariable Crop(GridVariable coordinate)
    {
        int[] indices = [.. coordinate.Dimensions.Select(dimension => Array.FindIndex(axes, axis => axis.Name == dimension.Name))];
        GridDimension[] box = [.. indices.Select((index, own) => index < 0 ? coordinate.Dimensions[own] : axes[index])];
        return Gather(coordinate, box, [.. indices.Select(index => index < 0 ? 0 : Start[index])]);
    }
}
