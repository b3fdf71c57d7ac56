namespace Tailfit.Host;

/// <summary>What a user should know about the data before trusting any fit of them.</summary>
internal static class SampleNotes
{
    // Even the Cauchy law seldom leaves so wide a gap, in interquartile ranges, in a record of ordinary length.
    private const double OutlierGap = 20;
    private const int FewestForOutliers = 8, MostForOutliers = 1000;

    public static IReadOnlyList<string> For(Series series)
    {
        ReadOnlySpan<double> values = series.Sample.Values;
        string? zeros = values is [0, 0, .., > 0]
            ? $"{values.LastIndexOf(0.0) + 1} of the {values.Length} values are zero. No family here gives zero a probability of its own, "
                + "so the low values of any fit are unreliable. Consider fitting the positive values alone, and allowing for the share of zeros."
            : null;
        string? outlier = values.Length is >= FewestForOutliers and <= MostForOutliers ? Outlier(values) : null;
        return series.Notes.Count == 0 && (zeros ?? outlier) is null ? [] : [.. series.Notes, .. new[] { zeros, outlier }.OfType<string>()];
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
