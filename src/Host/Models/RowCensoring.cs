namespace Tailfit.Host;

/// <summary>
/// Imitates the censoring of a group of units. A survivor keeps its limit. A unit that failed has a limit that was never seen,
/// and draws one from the survivors' limits beyond its failure: the conditional bootstrap of Davison and Hinkley (1997),
/// "Bootstrap Methods and their Application". Limits count from entry. Immutable.
/// </summary>
internal sealed class RowCensoring
{
    private readonly Observation[] units;
    private readonly int[] group;
    private readonly double[] limits, stillWatched, inspections, detectionLimits;
    private readonly int? failures;

    /// <param name="units">All units, each with a count of 1.</param>
    /// <param name="group">The positions of this group's.</param>
    public RowCensoring(Observation[] units, int[] group)
    {
        (this.units, this.group) = (units, group);
        Observation[] own = Array.ConvertAll(group, i => units[i]), survivors = Array.FindAll(own, IsSurvivor), exact = Array.FindAll(own, unit => unit.IsExact);
        double last = exact.Length == 0 ? double.NaN : exact.Max(unit => unit.Lower);
        bool isTypeII = survivors.Length > 0 && survivors.Length + exact.Length == own.Length && Array.TrueForAll(survivors, unit => unit.Lower == last);
        failures = isTypeII && Array.TrueForAll(own, unit => unit.Entry is null) ? exact.Length : null;

        // The Kaplan-Meier curve of the limits, in which a failure hides its limit.
        List<double> ends = [], shares = [];
        double share = 1;
        foreach ((int passed, Observation unit) in own.OrderBy(FollowUp).ThenBy(IsSurvivor).Index().Where(entry => IsSurvivor(entry.Item)))
        {
            ends.Add(FollowUp(unit));
            shares.Add(-(share *= 1 - (1.0 / (own.Length - passed))));
        }

        (limits, stillWatched) = ([.. ends], [.. shares]);
        bool isInspected = Array.Exists(own, unit => !unit.IsExact && double.IsFinite(unit.Upper - unit.Lower));
        inspections = isInspected
            ? [.. own.Where(unit => !unit.IsExact).SelectMany(unit => new[] { unit.Lower, unit.Upper }).Where(double.IsFinite).Distinct().Order()]
            : [];
        detectionLimits = [.. own.Where(unit => double.IsInfinity(unit.Lower)).Select(unit => unit.Upper).Distinct().Order()];
    }

    /// <summary>Sets the group's rows to what would have been seen of these values.</summary>
    public void Apply(double[] values, RandomSource random, Observation[] rows)
    {
        double? stop = failures is { } count ? group.Select(i => values[i]).Order().ElementAt(count - 1) : null;
        foreach (int i in group)
        {
            Observation unit = units[i];
            double value = values[i], limit = stop ?? (IsSurvivor(unit) ? unit.Lower : (unit.Entry ?? 0) + DrawLimit(FollowUp(unit), random));
            double detection = double.IsInfinity(unit.Lower) ? unit.Upper : Before(detectionLimits, CountBelow(detectionLimits, Math.BitIncrement(unit.Lower)));
            int next = CountBelow(inspections, value);
            (double lower, double upper) = value > limit ? (limit, double.PositiveInfinity)
                : inspections.Length > 0 && !unit.IsExact ? (Before(inspections, next), next < inspections.Length ? inspections[next] : double.PositiveInfinity)
                : value <= detection ? (double.NegativeInfinity, detection)
                : (value, value);
            rows[i] = unit with { Lower = lower, Upper = upper };
        }
    }

    private static bool IsSurvivor(Observation unit) => double.IsPositiveInfinity(unit.Upper);

    private static double FollowUp(Observation unit) => (IsSurvivor(unit) ? unit.Lower : unit.Upper) - (unit.Entry ?? 0);

    private static double Before(double[] sorted, int index) => index > 0 ? sorted[index - 1] : double.NegativeInfinity;

    private static int CountBelow(double[] sorted, double value)
    {
        int low = 0;
        for (int high = sorted.Length; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = sorted[middle] < value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    // The shares are held negated, so that they ascend.
    private double DrawLimit(double failure, RandomSource random)
    {
        int first = CountBelow(limits, failure);
        int drawn = first == limits.Length ? first : CountBelow(stillWatched, (first == 0 ? -1 : stillWatched[first - 1]) * random.NextUniform());
        return drawn < limits.Length ? limits[drawn] : double.PositiveInfinity;
    }
}
