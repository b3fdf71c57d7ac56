namespace Tailfit.Abstractions;

/// <summary>A design value.</summary>
/// <param name="P">The probability of not exceeding it.</param>
/// <param name="ReturnPeriod">1/(1 − p) for the upper tail, and 1/p for the lower.</param>
/// <param name="Value">The quantile.</param>
public sealed record QuantileResult(double P, double ReturnPeriod, double Value)
{
    /// <summary>The lower end of its interval; null if there is no interval or it is unbounded, and NaN if it could not be found.</summary>
    public double? Lower { get; init; }

    /// <summary>The upper end of its interval; null if there is no interval or it is unbounded, and NaN if it could not be found.</summary>
    public double? Upper { get; init; }

    /// <summary>The quantile of a future value, with the doubt about the parameters averaged in; null unless the fit has draws.</summary>
    public double? Predictive { get; init; }

    /// <summary>The covariate values at which it holds; null without a model.</summary>
    public IReadOnlyDictionary<string, double>? At { get; init; }
}
