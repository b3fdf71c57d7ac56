namespace Tailfit.Abstractions;

/// <summary>Immutable measurements: exact values in ascending order, and any censored units.</summary>
public sealed class Sample
{
    private readonly double[] values;
    private readonly CensoredGroup[] censored;

    private Sample(double[] sorted, CensoredGroup[] censored, bool isTypeII = false, HistoricPeriod? historic = null)
    {
        values = sorted;
        this.censored = censored;
        IsTypeII = isTypeII;
        Historic = historic;
        foreach (CensoredGroup group in censored)
        {
            CensoredCount = checked(CensoredCount + group.Count);
        }
    }

    /// <summary>The exact values, ascending. A value with a count stands that many times.</summary>
    public ReadOnlySpan<double> Values => values;

    /// <summary>The censored units, with equal ranges merged, ordered by lower and then by upper end.</summary>
    public ReadOnlySpan<CensoredGroup> Censored => censored;

    /// <summary>The number of units, censored ones included.</summary>
    public long Count => values.Length + CensoredCount;

    /// <summary>The number of censored units.</summary>
    public long CensoredCount { get; }

    /// <summary>Whether every value is exact.</summary>
    public bool IsComplete => CensoredCount == 0;

    /// <summary>Whether the values are the smallest of <see cref="Count"/>, their number having been set beforehand.</summary>
    public bool IsTypeII { get; }

    /// <summary>The historic period, if any. Its peaks are among <see cref="Values"/>, its other years among <see cref="Censored"/>.</summary>
    public HistoricPeriod? Historic { get; }

    /// <summary>How the values were rounded, if they stand here as the ranges that they came from; otherwise null.</summary>
    public Rounding? Rounding { get; private init; }

    /// <summary>The rounded values as they were written down, for methods that cannot use ranges; without rounding, this sample.</summary>
    public Sample Recorded { get => field ?? this; private init; }

    /// <summary>A complete sample of these values, in any order.</summary>
    /// <exception cref="InputException">A value is NaN or infinite.</exception>
    public static Sample Of(params ReadOnlySpan<double> values)
    {
        double[] sorted = GC.AllocateUninitializedArray<double>(values.Length);
        SortKernel.Sort(values, sorted);
        return new Sample(sorted, []);
    }

    /// <summary>A sample of exact values and censored units.</summary>
    /// <exception cref="InputException">A value is not finite, or a group has no proper range or a negative count.</exception>
    public static Sample Of(ReadOnlySpan<double> values, IEnumerable<CensoredGroup> censored) =>
        new(Of(values).values, Merge(censored));

    /// <summary>A type II censored sample: the values are the smallest of <paramref name="onTest"/> units.</summary>
    /// <exception cref="InputException">There are no values, or more values than units.</exception>
    public static Sample SmallestOf(ReadOnlySpan<double> values, long onTest)
    {
        if (values.IsEmpty || onTest < values.Length)
        {
            throw new InputException($"{Text.Count(values.Length, "value")} cannot be the smallest of {onTest} units on test.");
        }

        Sample observed = Of(values);
        return onTest == values.Length
            ? observed
            : new Sample(observed.values, [CensoredGroup.Above(observed.values[^1], onTest - values.Length)], isTypeII: true);
    }

    /// <summary>This systematic record, extended by a historic period.</summary>
    /// <exception cref="InputException">The period contradicts its peaks, or the sample cannot take one.</exception>
    public Sample WithHistoricPeriod(HistoricPeriod period)
    {
        if (IsTypeII || Historic is not null)
        {
            throw new InputException("A historic period cannot be added to a type II sample, or to one that has a period.");
        }

        if (period.Years < Math.Max(1, period.Peaks.Count))
        {
            throw new InputException($"A historic period with {Text.Count(period.Peaks.Count, "peak")} "
                + $"cannot last {Text.Count(period.Years, "year")}.");
        }

        if (period.Peaks.Any(peak => peak < period.Threshold))
        {
            throw new InputException($"The historic peak {Text.Number(period.Peaks.Min(), 7)} is below the historic threshold "
                + $"{Text.Number(period.Threshold, 7)}. Lower the threshold, or leave that peak out.");
        }

        CensoredGroup quietYears = CensoredGroup.Below(period.Threshold, period.Years - period.Peaks.Count);
        return new Sample(
            Of([.. values, .. period.Peaks]).values, Merge([.. censored, quietYears]), historic: period with { Peaks = [.. period.Peaks] });
    }

    /// <summary>This sample with each exact value rounded, and censored to the range of values that round to the same.</summary>
    public Sample Round(Rounding rounding)
    {
        Sample recorded = Recorded.RoundValues(rounding);
        List<CensoredGroup> ranges = [.. recorded.censored];
        for (int start = 0, end = 0; start < recorded.values.Length; start = end)
        {
            while (end < recorded.values.Length && recorded.values[end] == recorded.values[start])
            {
                end++;
            }

            (double lower, double upper) = rounding.RangeOf(recorded.values[start]);
            ranges.Add(new(lower, upper, end - start));
        }

        return new Sample([], Merge(ranges)) { Rounding = rounding, Recorded = recorded };
    }

    /// <summary>The sample of (x − <paramref name="origin"/>) / <paramref name="unit"/>. A negative unit mirrors it.</summary>
    public Sample Standardize(double origin, double unit) => Map(x => (x - origin) / unit, increasing: unit > 0);

    /// <summary>The sample after a monotone function has been applied to every value and finite limit.</summary>
    /// <param name="function">The function, such as the logarithm.</param>
    /// <param name="increasing">False for a decreasing function, which keeps the censored units but not their scheme.</param>
    /// <exception cref="ArgumentException">The function does not keep to that direction.</exception>
    public Sample Map(Func<double, double> function, bool increasing = true)
    {
        double End(double limit) => double.IsFinite(limit) ? function(limit) : increasing ? limit : -limit;
        CensoredGroup Move(CensoredGroup group) => increasing
            ? new(End(group.Lower), End(group.Upper), group.Count)
            : new(End(group.Upper), End(group.Lower), group.Count);

        double[] mapped = new double[values.Length];
        for (int i = 0; i < mapped.Length; i++)
        {
            mapped[increasing ? i : mapped.Length - 1 - i] = function(values[i]);
        }

        SortKernel.RequireFinite(mapped);
        for (int i = 1; i < mapped.Length; i++)
        {
            // Rounding may swap two close values, but no more than that.
            if (mapped[i] < mapped[i - 1])
            {
                mapped[i] = mapped[i - 1] - mapped[i] <= 1e-12 * (Math.Abs(mapped[0]) + Math.Abs(mapped[^1])) ? mapped[i - 1]
                    : throw new ArgumentException($"The function is not {(increasing ? "increasing" : "decreasing")} over the sample.", nameof(function));
            }
        }

        HistoricPeriod? historic = increasing && Historic is { } period
            ? new HistoricPeriod(period.Years, function(period.Threshold), [.. period.Peaks.Select(function)])
            : null;
        return new Sample(mapped, censored.Length == 0 ? censored : Merge(censored.Select(Move)), IsTypeII && increasing, historic);
    }

    // Limits stay as they were given, except that of a type II sample, which is its last value.
    private Sample RoundValues(Rounding rounding)
    {
        double[] rounded = Array.ConvertAll(values, rounding.Round);
        HistoricPeriod? period = Historic is null ? null : Historic with { Peaks = [.. Historic.Peaks.Select(rounding.Round)] };
        return IsTypeII ? SmallestOf(rounded, Count) : new Sample(rounded, censored, historic: period);
    }

    private static CensoredGroup[] Merge(IEnumerable<CensoredGroup> groups)
    {
        CensoredGroup[] merged = [.. groups];
        Array.Sort(merged, (left, right) => (left.Lower, left.Upper).CompareTo((right.Lower, right.Upper)));
        int kept = 0;
        foreach (CensoredGroup group in merged)
        {
            if (!(group.Lower < group.Upper) || (double.IsInfinity(group.Lower) && double.IsInfinity(group.Upper)) || group.Count < 0)
            {
                throw new InputException($"{Text.Count(group.Count, "censored unit")} from {Text.Number(group.Lower, 7)} to "
                    + $"{Text.Number(group.Upper, 7)}: the lower end must be below the upper, one of them finite, and the count not negative.");
            }

            if (kept > 0 && merged[kept - 1].Lower == group.Lower && merged[kept - 1].Upper == group.Upper)
            {
                merged[kept - 1] = group with { Count = merged[kept - 1].Count + group.Count };
            }
            else if (group.Count > 0)
            {
                merged[kept++] = group;
            }
        }

        return merged[..kept];
    }
}
