using System.Collections.ObjectModel;

namespace Tailfit.Abstractions;

/// <summary>What one threshold gives, under the most flexible family for excesses, by maximum likelihood.</summary>
/// <param name="Threshold">The threshold.</param>
/// <param name="Clusters">The number of peaks.</param>
/// <param name="MeanExcess">The mean excess of all exceedances, not declustered.</param>
/// <param name="MeanExcessError">Its standard error.</param>
public sealed record ThresholdTrial(double Threshold, int Clusters, double MeanExcess, double MeanExcessError)
{
    /// <summary>The estimated parameters; empty without a fit.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Their standard errors, where there are any.</summary>
    public IReadOnlyDictionary<string, double> StandardErrors { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The level of the longest return period that was asked for.</summary>
    public double? ReturnLevel { get; init; }

    /// <summary>The expected quantile discrepancy, if a threshold was to be chosen. The least wins.</summary>
    public double? Discrepancy { get; init; }
}
