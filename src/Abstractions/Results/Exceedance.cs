namespace Tailfit.Abstractions;

/// <summary>How rare a given value is.</summary>
/// <param name="X">The value.</param>
/// <param name="Probability">The probability of a larger value for the upper tail, and of one at most this large for the lower.
/// For peaks it is that of passing the value in a year.</param>
/// <param name="ReturnPeriod">1 / <paramref name="Probability"/>, or for peaks by their convention; infinite for a value that cannot be passed.</param>
public sealed record Exceedance(double X, double Probability, double ReturnPeriod)
{
    /// <summary>The lower end of the probability's interval; null if there is no interval, and NaN if it could not be found.</summary>
    public double? Lower { get; init; }

    /// <summary>The upper end of the probability's interval; null if there is no interval, and NaN if it could not be found.</summary>
    public double? Upper { get; init; }

    /// <summary>The covariate values at which it holds; null without a model.</summary>
    public IReadOnlyDictionary<string, double>? At { get; init; }
}
