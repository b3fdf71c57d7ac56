namespace Tailfit.Host;

/// <summary>What a user should know about any fit, judged from its support and tails.</summary>
internal static class FitWarnings
{
    public const string NoMean = "The fit has no mean: its tail is so heavy that its rare values are not credible.";

    public const string NegativeDesignValue = "A design value is negative, though no observation is.";

    // A smaller chance of a negative value is of no practical concern.
    private const double NotableShareBelowZero = 0.005;

    // The tail exponent at which the mean ceases to exist is −1. Matching statistics that need it can only come close.
    private const double NearlyNoMean = -0.8;

    public static IEnumerable<string> For(IDistribution fit, Candidate candidate, PreparedSeries? series, QuantileResult[] quantiles)
    {
        if (series is not null && fit.CountOutside(series.Sample) is > 0 and var outside)
        {
            yield return Excluded(fit.Support, series.Sample.Recorded, outside);
        }

        TailExponents tails = fit.TailExponents;
        if (!tails.HasMoment(2))
        {
            yield return tails.HasMoment(1) ? "The fit has no variance: its tail is very heavy, and its rare values are uncertain." : NoMean;
        }

        if (candidate is { NeedsMean: true, Fitter: LMomentFitter { Transform: null } } && Math.Min(tails.Lower, tails.Upper) is < NearlyNoMean and > -1)
        {
            yield return "The fitted tail is nearly too heavy to have a mean, and L-moments cannot fit one that has none. Use --method ml.";
        }

        if (series is not { IsPositive: true } || fit.Support.Lower >= 0)
        {
            yield break;
        }

        if (fit.Cdf(0) is >= NotableShareBelowZero and var belowZero)
        {
            yield return $"The fit gives negative values a probability of {Text.Number(100 * belowZero, 2)}%, though no observation is negative.";
        }

        if (Array.Exists(quantiles, static quantile => quantile.Value < 0))
        {
            yield return NegativeDesignValue;
        }
    }

    /// <summary>Whether a warning shows that the design values cannot be right, whatever the tests say.</summary>
    public static bool AreGrave(FitResult fit) => fit.Warnings.Any(warning => warning is NoMean or NegativeDesignValue);

    private static string Excluded(Interval support, Sample sample, long outside)
    {
        List<string> ends = [];
        if (sample.Values is [double least, ..] && least < support.Lower)
        {
            ends.Add($"starts at {Apart(support.Lower, least)}, above the smallest observation ({Apart(least, support.Lower)})");
        }

        if (sample.Values is [.., double most] && most > support.Upper)
        {
            ends.Add($"ends at {Apart(support.Upper, most)}, below the largest observation ({Apart(most, support.Upper)})");
        }

        string where = ends.Count > 0 ? string.Join(", and ", ends) : "does not reach some censored units";
        return $"The fit {where}: {Text.Count(outside, "observation is", "observations are")} impossible under it.";
    }

    // Enough digits to tell the two values apart.
    private static string Apart(double value, double other) =>
        Text.Number(value, Math.Clamp(2 + (int)Math.Log10(1 + Math.Abs(value / (value - other))), 4, 16));
}
