namespace Tailfit.Data;

/// <summary>Checks that several files are parts of one record, and puts them in order of time.</summary>
internal static class RecordJoin
{
    public static void CheckAgreement(RecordPart first, Grid grid, RecordPart other)
    {
        InputException Differs(string what, string mine, string theirs) => other.File.Source.Refusal(
            $"This file and {first.Name} are not one record: they differ in {what} ({mine} here, {theirs} there).");

        string units = other.Variable.Text("units") ?? "none", firstUnits = first.Variable.Text("units") ?? "none";
        if (units != firstUnits)
        {
            throw Differs($"the units of '{first.Variable.Name}'", units, firstUnits);
        }

        if (!HaveSameCalendar(first.Times, other.Times))
        {
            throw Differs("their calendar", Calendar(other.Times), Calendar(first.Times));
        }

        Grid otherGrid = Coordinates.Gather(other.File, other.Variable, other.Times.Axis);
        if (!HaveSameDimensions(grid.Variable, otherGrid.Variable))
        {
            throw Differs("their grid", Shape(otherGrid.Variable), Shape(grid.Variable));
        }

        foreach (GridVariable coordinate in grid.Coordinates.Concat(otherGrid.Coordinates).DistinctBy(variable => variable.Name))
        {
            GridVariable? mine = otherGrid.Coordinates.FirstOrDefault(variable => variable.Name == coordinate.Name);
            GridVariable? theirs = grid.Coordinates.FirstOrDefault(variable => variable.Name == coordinate.Name);
            if (Difference(mine, theirs) is var (here, there))
            {
                throw Differs($"the coordinate '{coordinate.Name}'", here, there);
            }
        }
    }

    public static List<RecordPart> InOrder(List<RecordPart> parts, List<string> notes)
    {
        if (parts.Count == 1)
        {
            return parts;
        }

        if (parts[0].Times.Calendar is not { } calendar)
        {
            return InOrderOfLabels(parts, notes);
        }

        parts = [.. parts.OrderBy(part => part.Times.Instants![0])];
        for (int i = 1; i < parts.Count; i++)
        {
            long end = parts[i - 1].Times.Instants![^1], start = parts[i].Times.Instants![0];
            if (start <= end)
            {
                throw parts[i].File.Source.Refusal(
                    $"This file overlaps {parts[i - 1].Name}: it begins at {calendar.Spell(start)}, and that one ends at {calendar.Spell(end)}. Give each time once.");
            }
        }

        return parts;
    }

    /// <summary>Without dates, the labels along the axis show whether a step is given twice, and numbers give the order.</summary>
    private static List<RecordPart> InOrderOfLabels(List<RecordPart> parts, List<string> notes)
    {
        Dictionary<object, RecordPart> owners = [];
        Dictionary<RecordPart, double> starts = [];
        foreach (RecordPart part in parts)
        {
            Array labels = part.Times.Axis.Coordinate is { } coordinate ? Coordinates.Load(coordinate).Values : new[] { part.Name };
            if (StoredValues.Doubles(labels) is { } numbers)
            {
                (labels, starts[part]) = (numbers, numbers[0]);
            }

            foreach (object label in labels)
            {
                if (!owners.TryAdd(label, part) && owners[label] != part)
                {
                    throw part.File.Source.Refusal(
                        $"This file overlaps {owners[label].Name}: both have {label} along '{part.Times.Axis.Dimension.Name}'.");
                }
            }
        }

        if (starts.Count == parts.Count)
        {
            return [.. parts.OrderBy(part => starts[part])];
        }

        notes.Add("The files have no dates, so they were joined in the order given.");
        return parts;
    }

    /// <summary>The standard calendar is the proleptic one from 1582 on, and xarray writes either name.</summary>
    private static bool HaveSameCalendar(StepTimes first, StepTimes second) =>
        Calendar(first) == Calendar(second) || (IsModern(first) && IsModern(second));

    private static bool IsModern(StepTimes times) =>
        times is { Calendar.Kind: GridCalendar.Gregorian, HasYearsOnly: false } && times.Instants![0] >= CfCalendar.Reform;

    private static string Calendar(StepTimes times) => times.HasYearsOnly ? "plain years" : times.Calendar?.Name ?? "no dates";

    private static bool HaveSameDimensions(GridVariable first, GridVariable second) =>
        first.Dimensions.Count == second.Dimensions.Count && first.Dimensions.All(second.Dimensions.Contains);

    private static string Shape(GridVariable variable) =>
        variable.Dimensions.Count == 0 ? "one cell" : string.Join(" by ", variable.Dimensions.Select(axis => $"{axis.Length} {axis.Name}"));

    /// <summary>The first thing in which two versions of a coordinate differ; null if they agree.</summary>
    private static (string Here, string There)? Difference(GridVariable? mine, GridVariable? theirs)
    {
        // Tools drop or rename bounds and auxiliary coordinates without moving the grid.
        if (mine is null || theirs is null)
        {
            GridVariable only = (mine ?? theirs)!;
            bool isAxis = only.Dimensions is [var axis] && axis.Name == only.Name;
            return !isAxis ? null : (mine is null ? "absent" : "present", theirs is null ? "absent" : "present");
        }

        if (theirs.Attributes.ContainsKey("grid_mapping_name"))
        {
            return MappingDifference(mine, theirs);
        }

        if (HaveSameDimensions(mine, theirs))
        {
            mine = GridCut.Gather(mine, theirs.Dimensions, new int[theirs.Dimensions.Count]);
        }

        return Difference(mine.Values, theirs.Values);
    }

    private static (string Here, string There)? MappingDifference(GridVariable mine, GridVariable theirs)
    {
        foreach ((string name, object value) in theirs.Attributes)
        {
            if (value is Array numbers && mine.Attributes.GetValueOrDefault(name) is Array own && Difference(own, numbers) is var (here, there))
            {
                return ($"{name} {here}", there);
            }
        }

        return null;
    }

    private static (string Here, string There)? Difference(Array mine, Array theirs)
    {
        if (mine.Length != theirs.Length)
        {
            return (Text.Count(mine.Length, "value"), Text.Count(theirs.Length, "value"));
        }

        // One file may have as floats what another has as doubles, and doubles worked out twice may differ in their last digits.
        double[]? own = StoredValues.Doubles(mine), other = StoredValues.Doubles(theirs);
        double tolerance = mine is float[] || theirs is float[]? 2e-7 : 1e-12;
        for (int i = 0; i < mine.Length; i++)
        {
            bool isSame = own is null || other is null
                ? GridCut.Spell(mine, i) == GridCut.Spell(theirs, i)
                : own[i].Equals(other[i]) || Math.Abs(own[i] - other[i]) <= tolerance * Math.Max(Math.Abs(other[i]), Math.Abs(other[0]));
            if (!isSame)
            {
                return (GridCut.Spell(mine, i), GridCut.Spell(theirs, i));
            }
        }

        return null;
    }
}
