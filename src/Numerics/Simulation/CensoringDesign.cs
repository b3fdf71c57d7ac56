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
    private readonly double halfStep;

    /// <param name="sample">The values as they were written down, and the censored units.</param>
    /// <param name="rounding">How the values were rounded, which may have carried one past its limit.</param>
    public CensoringDesign(Sample sample, Rounding? rounding = null)
    {
        halfStep = (rounding?.Step ?? 0) / 2;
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
        right = new Limits([.. units.Select(unit => unit with { Upper = unit.Upper - Slack(unit) })]);
        left = new Limits([.. units.Select(unit => new CensoredGroup(-unit.Upper, -unit.Lower - Slack(unit), unit.Count))]);
    }

    /// <summary>What would be recorded of these finite values, one for each unit.</summary>
    public Sample Observe(ReadOnlySpan<double> values, RandomSource random)
    {
        var record = new Record();
        foreach (CensoredGroup unit in units)
        {
            Observe(unit, values[..(int)unit.Count], random, record);
            values = values[(int)unit.Count..];
        }

        return Finish(record, values.ToArray());
    }

    /// <summary>A new sample, for which the units that stay beyond their limit are only counted; null if a value overflows.</summary>
    public Sample? Draw(IDistribution distribution, RandomSource random)
    {
        var record = new Record();
        foreach (CensoredGroup unit in units)
        {
            double[] values = DrawWithinLimit(unit, distribution, random);
            if (!Array.TrueForAll(values, double.IsFinite))
            {
                return null;
            }

            Observe(unit, values, random, record);
            if (values.Length < unit.Count)
            {
                record.Censor(unit.Lower, unit.Upper, unit.Count - values.Length);
            }
        }

        double[] peaks = historic is null ? [] : ExtremeUnits.Above(historic.Threshold, historic.Years, distribution, random);
        return Array.TrueForAll(peaks, double.IsFinite) ? Finish(record, peaks) : null;
    }

    private static double[] DrawWithinLimit(CensoredGroup unit, IDistribution distribution, RandomSource random)
    {
        if (double.IsInfinity(unit.Upper))
        {
            return ExtremeUnits.Below(unit.Lower, unit.Count, distribution, random);
        }

        if (double.IsInfinity(unit.Lower))
        {
            return ExtremeUnits.Above(unit.Upper, unit.Count, distribution, random);
        }

        double[] values = new double[unit.Count];
        distribution.Draw(random, values);
        return values;
    }

    private static bool IsInterval(CensoredGroup unit) => unit.Lower < unit.Upper && double.IsFinite(unit.Upper - unit.Lower);

    private double Slack(CensoredGroup unit) => unit.Lower == unit.Upper ? halfStep : 0;

    private void Observe(CensoredGroup unit, ReadOnlySpan<double> values, RandomSource random, Record record)
    {
        // Without any exact value, every unit was seen by inspection.
        bool isInspected = IsInterval(unit) || (inspections.Length > 0 && unit.Lower < unit.Upper && units[0].Lower < units[0].Upper);
        foreach (double value in values)
        {
            double upper = double.IsInfinity(unit.Upper) ? unit.Lower : right.DrawFrom(unit.Upper - Slack(unit), random);
            double lower = double.IsInfinity(unit.Lower) ? unit.Upper : -left.DrawFrom(-unit.Lower - Slack(unit), random);
            if (value > upper)
            {
                record.Censor(upper, double.PositiveInfinity);
            }
            else if (value < lower)
            {
                record.Censor(double.NegativeInfinity, lower);
            }
            else if (isInspected)
            {
                int found = Array.BinarySearch(inspections, value), end = found >= 0 ? found : ~found;
                record.Censor(inspections[end - 1], inspections[end]);
            }
            else
            {
                record.Exact.Add(value);
            }
        }
    }

    private Sample Finish(Record record, double[] historicValues)
    {
        Sample systematic = Sample.Of([.. record.Exact], record.Censored.Select(pair => new CensoredGroup(pair.Key.Lower, pair.Key.Upper, pair.Value)));
        return historic is null
            ? systematic
            : systematic.WithHistoricPeriod(historic with { Peaks = Array.FindAll(historicValues, peak => peak > historic.Threshold) });
    }

    /// <summary>The units of one replicate that have been observed so far.</summary>
    private sealed class Record
    {
        public List<double> Exact { get; } = [];

        public Dictionary<(double Lower, double Upper), long> Censored { get; } = [];

        public void Censor(double lower, double upper, long count = 1) =>
            Censored[(lower, upper)] = Censored.GetValueOrDefault((lower, upper)) + count;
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
