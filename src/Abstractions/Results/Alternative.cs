namespace Tailfit.Abstractions;

/// <summary>A valid solution that the selection rule did not put first.</summary>
/// <param name="Parameters">The parameters, in the family's order.</param>
/// <param name="Support">The range of possible values.</param>
/// <param name="CoversData">Whether every observation is possible under it; null without data.</param>
public sealed record Alternative(IReadOnlyDictionary<string, double> Parameters, Interval Support, bool? CoversData)
{
    /// <summary>The design values under this solution, without intervals.</summary>
    public IReadOnlyList<QuantileResult> Quantiles { get; init; } = [];
}
