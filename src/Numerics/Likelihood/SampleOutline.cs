namespace Tailfit.Numerics;

/// <summary>Two values in the body of a sample, with rough probabilities: enough to lay any shape over it.</summary>
internal readonly record struct SampleOutline(double Lower, double LowerShare, double Upper, double UpperShare)
{
    public double Spread => Upper > Lower ? Upper - Lower : 1;

    public static SampleOutline Of(Sample sample)
    {
        ReadOnlySpan<double> values = sample.Values;
        if (sample.IsComplete)
        {
            int rank = values[values.Length / 4] < values[^(1 + (values.Length / 4))] ? values.Length / 4 : 0;
            double share = Math.Min(0.4, (rank + 0.7) / (values.Length + 0.4));
            return new(values[rank], share, values[^(1 + rank)], 1 - share);
        }

        List<(double Value, double Share)> steps = ProductLimit(sample);
        (double Value, double Share) lower = steps[steps.Count / 5], upper = steps[^(1 + (steps.Count / 5))];
        if (lower.Value < upper.Value)
        {
            return new(lower.Value, lower.Share, upper.Value, upper.Share);
        }

        // Every failure is at one value, so the limits must give the spread.
        (double low, double high) = Objective.Extremes(sample);
        return high > lower.Value ? new(lower.Value, lower.Share, high, Math.Min(2 * lower.Share, (1 + lower.Share) / 2))
            : new(Math.Min(low, lower.Value), lower.Share / 2, lower.Value, lower.Share);
    }

    // The estimate of Kaplan and Meier (1958) at the middle of each step. A range counts as its midpoint or its upper limit.
    private static List<(double Value, double Share)> ProductLimit(Sample sample)
    {
        List<(double Value, bool Survives, long Count)> units = [.. sample.Values.ToArray().Select(value => (value, false, 1L))];
        foreach ((double lower, double upper, long count) in sample.Censored)
        {
            units.Add((double.IsInfinity(upper) ? lower : double.IsInfinity(lower)
                ? upper : (lower + upper) / 2, double.IsInfinity(upper), count));
        }

        units.Sort();
        List<(double Value, double Share)> steps = [];
        double atRisk = sample.Count, survival = 1;
        foreach ((double value, bool survives, long count) in units)
        {
            if (!survives)
            {
                double fall = survival * count / atRisk;
                survival -= fall;
                (double Value, double Share) step = (value, 1 - survival - (fall / 2));
                if (steps.Count > 0 && steps[^1].Value == value)
                {
                    steps[^1] = (value, steps[^1].Share + (fall / 2));
                }
                else
                {
                    steps.Add(step);
                }
            }

            atRisk -= count;
        }

        return steps.Count > 0 ? steps : [(units[0].Value, 0.5)];
    }
}
