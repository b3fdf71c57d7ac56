namespace Tailfit.Host;

/// <summary>The step to which values were rounded: checking a given one, and spotting one that was not given.</summary>
internal static class Resolution
{
    // In steps. Values that were converted to other units and rounded again miss their marks by a little.
    private const double Slack = 0.2;

    // About a tenth of the mean of the Cramér-von Mises statistic after a fit.
    private const double HarmfulInflation = 0.005;
    private const int FewestRepeats = 3;

    // In standard deviations. Rounding adds step²/12 to the variance, which up to here is under 1% of it.
    private const double CoarseStep = 1.0 / 3;

    /// <summary>The marks that lie a step apart and on which the values stand.</summary>
    /// <exception cref="InputException">There are no such marks.</exception>
    public static Rounding Of(Sample sample, double step)
    {
        ReadOnlySpan<double> values = sample.Values;
        if (values.IsEmpty)
        {
            throw new InputException("--resolution applies to exact values, and there are none: every value is already a range.");
        }

        if (Math.Max(Math.Abs(values[0]), Math.Abs(values[^1])) > 1e12 * step)
        {
            throw new InputException($"A resolution of {Text.Number(step, 7)} is finer than these values can be held. Leave it out.");
        }

        Rounding marks = FirstOffMark(values, new(step), 1e-3) is null ? new(step) : new(step, values[values.Length / 2]);
        return FirstOffMark(values, marks, Slack) is not { } stray ? marks
            : throw new InputException($"The values were not all rounded to steps of {Text.Number(step, 7)}: "
                + $"{Text.Number(stray, 9)} is not a whole number of steps from {Text.Number(marks.Origin, 9)}. Check --resolution.");
    }

    /// <summary>Whether the rounding is so coarse that methods which take the values as exact would overstate their spread.</summary>
    public static bool IsCoarse(Sample sample) => sample.Rounding is { } rounding
        && rounding.Step > CoarseStep * Math.Sqrt(SampleStatistics.Moments(sample.Recorded.Values).Variance);

    /// <summary>The step that the values seem to have, if their ties are enough to upset a test; otherwise null.</summary>
    public static double? Guess(Sample sample)
    {
        ReadOnlySpan<double> values = sample.Values;
        int distinct = 0;
        double excess = 0, step = double.PositiveInfinity;
        for (int start = 0, end = 0; start < values.Length; start = end, distinct++)
        {
            while (end < values.Length && values[end] == values[start])
            {
                end++;
            }

            // Moving m evenly spread values to their midpoint adds (m³ − m) / (12 n²) to W². Zeros have a note of their own.
            double size = start == 0 && values[0] == 0 ? 1 : end - start;
            excess += size * ((size * size) - 1);
            step = start > 0 ? Math.Min(step, values[start] - values[start - 1]) : step;
        }

        if (values.Length - distinct < FewestRepeats || distinct < 2 || excess / (12.0 * sample.Count * sample.Count) <= HarmfulInflation)
        {
            return null;
        }

        // No two values need be neighbours, so the step may be a fraction of the smallest gap.
        for (int parts = 1; parts <= 5; parts++)
        {
            if (FirstOffMark(values, new(step / parts, values[0]), 1e-3) is null)
            {
                return step / parts;
            }
        }

        return null;
    }

    private static double? FirstOffMark(ReadOnlySpan<double> values, Rounding marks, double slack)
    {
        foreach (double value in values)
        {
            if (Math.Abs(value - marks.Round(value)) > slack * marks.Step)
            {
                return value;
            }
        }

        return null;
    }
}
