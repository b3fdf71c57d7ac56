namespace Tailfit.Abstractions;

/// <summary>How the second of two sets of covariate values differs from the first.</summary>
/// <param name="Kind">One of the constants of this type.</param>
/// <param name="X">The value that it concerns; null for <see cref="MedianRatio"/>.</param>
/// <param name="Value">The estimate. A ratio may be infinite, and is NaN if both its terms are 0.</param>
public sealed record Contrast(string Kind, double? X, double Value)
{
    /// <summary>The probability of passing x under the second, over that under the first.</summary>
    public const string ProbabilityRatio = "probabilityRatio";

    /// <summary>x, less the value that is as rare under the first as x is under the second.</summary>
    public const string IntensityChange = "intensityChange";

    /// <summary>The second median over the first. For lives it is the acceleration factor.</summary>
    public const string MedianRatio = "medianRatio";

    /// <summary>The lower end of its interval; null if there is none or it is unbounded, and NaN if it could not be found.</summary>
    public double? Lower { get; init; }

    /// <summary>The upper end, in the same way.</summary>
    public double? Upper { get; init; }
}
