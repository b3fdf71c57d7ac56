namespace Tailfit.Numerics;

/// <summary>
/// Censors simulated values as a sample was censored, by the conditional bootstrap of Davison and Hinkley (1997),
/// "Bootstrap Methods and their Application", section 3.5. A censored unit keeps its limit. Any other unit draws a
/// limit beyond its own value, from the product-limit estimate of the limits. Units seen in an interval are seen at the
/// sample's inspection points. Historic years keep their threshold.
/// </summary>
internal sealed class CensoringDesign
{
    private readonly HistoricPeriod? historic;
    private readonly List<CensoredGroup> units = [];
    private readonly double[] inspections;
    private readonly Limits right, left;

    public CensoringDesign(Sample sample)
    {
        historic = sample.Historic;
        List<double> exact = [.. sample.Values];
        foreach (double peak in historic?.Peaks ?? [])
        {
            exact.Remove(peak);
        }

        units.AddRange(exact.Select(value => new CensoredGroup(value, value)));
        foreach (CensoredGroup group in sample.Censored)
        {
            bool hasQuietYears = historic is not null && group == CensoredGroup.Below(historic.Threshold, group.Count);
            units.Add(hasQuietYears ? group with { Count = group.Count - historic!.Years + historic.Peaks.Count } : group);
        }

        units.RemoveAll(unit => unit.Count == 0);
        bool hasIntervals = units.Exists(IsInterval);
        inspections = hasIntervals
            ? [.. units.Where(unit => unit.Lower < unit.Upper).SelectMany(unit => new[] { unit.Lower, unit.Upper })
                .Concat([double.NegativeInfinity, double.PositiveInfinity]).Distinct().Order()]
            : [];
        right = new Limits(units);
        left = new Limits([.. units.Select(unit => new CensoredGroup(-unit.Upper, -unit.Lower, unit.Count))]);
    }

    public Sample Observe(ReadOnlySpan<double> values, RandomSource random)
    {
        var exact = new List<double>();
        var censored = new List<CensoredGroup>();
        int next = 0;
        foreach (CensoredGroup unit in units)
        {
            // Without any exact value, every unit was seen by inspection.
            bool isInspected = IsInterval(unit) || (inspections.Length > 0 && unit.Lower < unit.Upper && units[0].Lower < units[0].Upper);
            for (long i = 0; i < unit.Count; i++)
            {
                double value = values[next++];
                double upper = double.IsInfinity(unit.Upper) ? unit.Lower : right.DrawFrom(unit.Upper, random);
                double lower = double.IsInfinity(unit.Lower) ? unit.Upper : -left.DrawFrom(-unit.Lower, random);
                if (value > upper || value < lower)
                {
                    Add(censored, value > upper ? CensoredGroup.Above(upper) : CensoredGroup.Below(lower));
                }
                else if (isInspected)
                {
                    int found = Array.BinarySearch(inspections, value), end = found >= 0 ? found : ~found;
                    Add(censored, new(inspections[end - 1], inspections[end]));
                }
                else
                {
                    exact.Add(value);
                }
            }
        }

        Sample systematic = Sample.Of([.. exact], censored);
        return historic is null
            ? systematic
            : systematic.WithHistoricPeriod(historic with { Peaks = [.. values[next..].ToArray().Where(peak => peak > historic.Threshold)] });
    }

    private static bool IsInterval(CensoredGroup unit) => unit.Lower < unit.Upper && double.IsFinite(unit.Upper - unit.Lower);

    private static void Add(List<CensoredGroup> groups, CensoredGroup unit)
    {
        if (groups.Count > 0 && groups[^1] with { Count = 1 } == unit)
        {
            groups[^1] = unit with { Count = groups[^1].Count + 1 };
        }
        else
        {
            groups.Add(unit);
        }
    }

    /// <summary>The product-limit estimate of the right-censoring limits.</summary>
    private sealed class Limits
    {
        private readonly double[] limits, hazardThrough;

        public Limits(List<CensoredGroup> units)
        {
            List<(double Limit, double Hazard)> steps = [];
            double atRisk = units.Sum(unit => unit.Count), hazard = 0;

            // A unit seen at a limit was no longer there to be stopped by it, so it sorts first.
            foreach (CensoredGroup unit in units.OrderBy(unit => double.IsInfinity(unit.Upper) ? unit.Lower : unit.Upper).ThenBy(unit => unit.Upper))
            {
                if (double.IsInfinity(unit.Upper))
                {
                    hazard -= Special.Log1p(-unit.Count / atRisk);
                    steps.Add((unit.Lower, hazard));
                }

                atRisk -= unit.Count;
            }

            limits = [.. steps.Select(step => step.Limit)];
            hazardThrough = [.. steps.Select(step => step.Hazard)];
        }

        /// <summary>A limit at or above the value; infinite if the unit would never have been stopped.</summary>
        public double DrawFrom(double value, RandomSource random)
        {
            int first = FirstAtLeast(limits, value);
            if (first == limits.Length)
            {
                return double.PositiveInfinity;
            }

            int drawn = FirstAtLeast(hazardThrough, (first > 0 ? hazardThrough[first - 1] : 0) - Math.Log(random.NextUniform()));
            return drawn < limits.Length ? limits[drawn] : double.PositiveInfinity;
        }

        private static int FirstAtLeast(double[] ascending, double value)
        {
            int found = Array.BinarySearch(ascending, value);
            return found >= 0 ? found : ~found;
        }
    }
}
