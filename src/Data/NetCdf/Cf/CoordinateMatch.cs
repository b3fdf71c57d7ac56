namespace Tailfit.Data;

/// <summary>Finds the places along a coordinate that VALUE or LOW:HIGH means.</summary>
internal sealed class CoordinateMatch(GridFile file, string name, Array values)
{
    private const int MostListed = 10;

    private readonly double[]? numbers = StoredValues.Doubles(values);

    public bool AreYears { get; init; }

    /// <summary>Whether -10 and 350 are the same place.</summary>
    public bool AreLongitudes { get; init; }

    /// <summary>For each place, whether one of the entries means it. Each entry must mean some place.</summary>
    public bool[] Any(IEnumerable<string> entries)
    {
        bool[] kept = new bool[values.Length];
        foreach (string entry in entries)
        {
            Func<int, bool> means = numbers is null ? i => (string?)values.GetValue(i) == entry.Trim() : Range(entry, numbers);
            int[] places = [.. Enumerable.Range(0, kept.Length).Where(means)];
            if (places.Length == 0)
            {
                throw file.Refusal($"No value of '{name}' matches {entry}. {(numbers is null ? Names(entry) : Nearest(entry, numbers))}");
            }

            Array.ForEach(places, place => kept[place] = true);
        }

        return kept;
    }

    private Func<int, bool> Range(string entry, double[] axis)
    {
        (double low, double high) = Ends(entry);

        // A coordinate that was worked out as start + i * step is off in its last digits.
        double size = axis.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        double slack = values switch { float[] => 1.2e-7 * size, double[] when !axis.All(double.IsInteger) => 1e-12 * size, _ => 0 };
        bool IsWithin(double value) => value >= low - slack && value <= high + slack;

        // A range that ends at the seam, as 350:360 does, is not meant to reach across it.
        bool reachesAcross = AreLongitudes && double.IsFinite(high - low) && high - low < 360;
        bool IsAcross(double value) => IsWithin(value) && (low == high || Math.Abs(value) is not (180 or 360));
        return i => IsWithin(axis[i]) || (reachesAcross && (IsAcross(axis[i] - 360) || IsAcross(axis[i] + 360)));
    }

    private (double Low, double High) Ends(string entry)
    {
        string[] ends = entry.Split(':', StringSplitOptions.TrimEntries);
        double? low = ends is ["", _] ? double.NegativeInfinity : Packing.Parse(ends[0]);
        double? high = ends is [_, ""] ? double.PositiveInfinity : Packing.Parse(ends[^1]);
        if (ends.Length > 2 || low is null or double.NaN || high is null or double.NaN)
        {
            throw AreYears
                ? file.Refusal($"--where chooses times by their year, as in {name}=1981:2010, not by '{entry}'.")
                : file.Refusal($"--where needs a number or a range for '{name}', as in {name}=40:50, not '{entry}'.");
        }

        // Latitudes may be given in the order of the axis, but 170:-170 could mean either side of the globe.
        return low > high && AreLongitudes
            ? throw file.Refusal(
                $"Give the range of '{name}' from west to east with the lower number first, as in {name}=170:190, not as {entry}.")
            : (Math.Min(low.Value, high.Value), Math.Max(low.Value, high.Value));
    }

    private string Nearest(string entry, double[] axis)
    {
        (double low, double high) = Ends(entry);
        string[] nearest = [.. Enumerable.Range(0, axis.Length).Where(i => !double.IsNaN(axis[i])).DistinctBy(i => axis[i])
            .OrderBy(i => Math.Max(low - axis[i], axis[i] - high)).Take(2).OrderBy(i => axis[i]).Select(i => GridCut.Spell(values, i))];
        return nearest.Length > 1 ? $"The nearest are {nearest[0]} and {nearest[1]}." : $"It has only {nearest.FirstOrDefault("missing values")}.";
    }

    private string Names(string entry)
    {
        IEnumerable<string> names =
            values.Cast<string>().OrderByDescending(other => other.ToUpperInvariant().AsSpan().CommonPrefixLength(entry.ToUpperInvariant()));
        return $"{(values.Length > MostListed ? "The nearest are" : "It has")}: {string.Join(", ", names.Take(MostListed))}.";
    }
}
