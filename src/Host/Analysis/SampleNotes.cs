namespace Tailfit.Host;

/// <summary>What a user should know about the data before trusting any fit of them.</summary>
internal static class SampleNotes
{
    // Even the Cauchy law seldom leaves so wide a gap, in interquartile ranges, in a record of ordinary length.
    private const double OutlierGap = 20;
    private const int FewestForOutliers = 8, MostForOutliers = 1000, FewestForTailIndex = 100;

    public static IReadOnlyList<string> For(PreparedSeries series, AnalysisPlan plan)
    {
        // The other notes judge the values as one sample, and name flags that peaks and models do not take.
        if (series is not { Peaks: null, Model: null })
        {
            return [.. series.Series.Notes, .. series.Peaks is null ? [] : (string[])[series.Peaks.Note]];
        }

        ReadOnlySpan<double> values = series.Sample.Recorded.Values;
        string? zeros = ZerosSetApart(series) ?? ZerosKept(series, plan), rounding = Rounded(series, plan), tail = HeavyTail(series);
        string? outlier = values.Length is >= FewestForOutliers and <= MostForOutliers ? Outlier(values) : null;
        IReadOnlyList<string> read = series.Series.Notes;
        return read.Count == 0 && (zeros ?? rounding ?? tail ?? outlier) is null
            ? []
            : [.. read, .. new[] { zeros, rounding, tail, outlier }.OfType<string>()];
    }

    /// <summary>The notes that name a flag, to be repeated where no fit passes.</summary>
    public static IEnumerable<string> Remedies(PreparedSeries series, AnalysisPlan plan) => series is not { Peaks: null, Model: null } ? [] :
        new[] { ZerosKept(series, plan), Rounded(series, plan), HeavyTail(series) }.OfType<string>();

    private static string? ZerosSetApart(PreparedSeries series) => series.Zeros is not { } zeros ? null
        : $"{Text.Count(zeros.Count, "value is", "values are")} zero. Zero has a probability of its own, {Text.Number(zeros.Share, 3)}, and the "
            + "families are fitted to the positive values. All quantiles allow for that. --zeros keep fits the zeros too.";

    private static string? ZerosKept(PreparedSeries series, AnalysisPlan plan)
    {
        ReadOnlySpan<double> values = series.Sample.Recorded.Values;
        return values is [0, .., > 0] && series.IsPositive && plan.Options.Zeros is null
            ? $"{values.LastIndexOf(0.0) + 1} of the {values.Length} values {(values[1] == 0 ? "are" : "is")} zero, which a continuous family "
                + "cannot explain. --zeros separate gives zero a probability of its own."
            : null;
    }

    // Rounding upsets tests long before it moves a fit.
    private static string? Rounded(PreparedSeries series, AnalysisPlan plan) =>
        series is { Error: null, Sample.Rounding: null } && plan.Tests.Length > 0 && Resolution.Guess(series.Sample) is { } step
            ? $"The values look rounded to steps of {Text.Number(step, 6)}, which makes tests reject good fits. "
                + $"Give --resolution {Text.Number(step, 6)}."
            : null;

    private static string? HeavyTail(PreparedSeries series)
    {
        ReadOnlySpan<double> values = series.Sample.Recorded.Values;
        return values.Length >= FewestForTailIndex && Array.Exists(series.Candidates, static candidate => candidate.NeedsMean)
            && (HasNoMean(values, direction: 1) || HasNoMean(values, direction: -1))
            ? "A tail of the data is so heavy that it seems to have no mean. L-moments and moments cannot fit such a tail. Use --method ml."
            : null;
    }

    // Hill's estimate of the tail index from the outermost values, measured from the median, less two standard errors.
    private static bool HasNoMean(ReadOnlySpan<double> values, int direction)
    {
        int outermost = Math.Min(values.Length / 10, (int)(4 * Math.Sqrt(values.Length)));
        double median = values[values.Length / 2], start = values[direction > 0 ? ^(outermost + 1) : outermost] - median, sum = 0;
        for (int i = 0; i < outermost; i++)
        {
            sum += Math.Log((values[direction > 0 ? ^(i + 1) : i] - median) / start);
        }

        return start != 0 && sum / outermost * (1 - (2 / Math.Sqrt(outermost))) > 0.9;
    }

    private static string? Outlier(ReadOnlySpan<double> values)
    {
        double limit = OutlierGap * (values[^(1 + (values.Length / 4))] - values[values.Length / 4]);
        (double far, double next) = values[^1] - values[^2] > values[1] - values[0] ? (values[^1], values[^2]) : (values[0], values[1]);
        return limit > 0 && Math.Abs(far - next) > limit
            ? $"The value {Text.Number(far, 7)} lies far from all the others (the nearest is {Text.Number(next, 7)}), and governs every fit. Check it."
            : null;
    }
}
