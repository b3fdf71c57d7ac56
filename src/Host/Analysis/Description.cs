namespace Tailfit.Host;

/// <summary>The summary statistics of a series.</summary>
internal static class Description
{
    private const int Orders = 5;

    public static SeriesDescription Of(Series series, Trim trim)
    {
        if (Math.Min(trim.Lower, trim.Upper) < 0)
        {
            throw new InputException("The trimming cannot be negative.");
        }

        Sample sample = series.Sample;
        ReadOnlySpan<double> values = sample.Values;
        var description = new SeriesDescription(series.Name)
        {
            File = series.File,
            Unit = series.Unit,
            N = sample.Count,
            Censored = sample.CensoredCount,
            Sides = CensoredSides.Of(sample),
            Missing = series.Missing,
            Notes = sample.IsComplete
                ? [.. series.Notes]
                : [.. series.Notes, $"The statistics are those of the {Text.Count(values.Length, "exact value")} alone."],
            Error = series.Error ?? (sample.Count == 0 ? $"{series.Name} has no usable value." : null),
            Trim = trim,
        };
        if (values.IsEmpty)
        {
            return description;
        }

        Moments moments = SampleStatistics.Moments(values);
        return description with
        {
            Sum = Sum(values),
            Min = values[0],
            Median = SampleStatistics.Percentile(values, 0.5),
            Max = values[^1],
            StandardDeviation = Math.Sqrt(moments.Variance * values.Length / (values.Length - 1)),
            Moments = moments,
            LMoments = SampleStatistics.LMoments(values, Orders),
            TrimmedLMoments = SampleStatistics.LMoments(values, Orders, trim),
            ProbabilityWeightedMoments = SampleStatistics.ProbabilityWeightedMoments(values, Orders),
        };
    }

    // Compensated, since users check a reading against the sum that their spreadsheet shows.
    private static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0, lost = 0;
        foreach (double value in values)
        {
            double next = sum + value;
            lost += Math.Abs(sum) >= Math.Abs(value) ? sum - next + value : value - next + sum;
            sum = next;
        }

        return sum + lost;
    }
}
