namespace Tailfit.Abstractions;

/// <summary>How rare a given value is.</summary>
/// <param name="X">The value.</param>
/// <param name="Probability">The probability of a larger value for the upper tail, and of one at most this large for the lower.</param>
/// <param name="ReturnPeriod">1 / <paramref name="Probability"/>; infinite for a value that cannot be passed.</param>
public sealed record Exceedance(double X, double Probability, double ReturnPeriod)
{
    /// <summary>The lower end of the probability's interval; null if there is no interval, and NaN if it could not be found.</summary>
    public double? Lower { get; init; }

    /// <summary>The upper end of the probability's interval; null if there is no interval, and NaN if it could not be found.</summary>
    public double? Upper { get; init; }
}
