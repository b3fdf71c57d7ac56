using System.Collections.ObjectModel;

namespace Tailfit.Abstractions;

/// <summary>One figure of a simulation study.</summary>
/// <param name="Parent">The name of the distribution that the samples came from, with the parameters that the spec varies.</param>
/// <param name="N">The sample size.</param>
/// <param name="Estimator">The name of the estimator.</param>
/// <param name="Measure">What was measured: "bias", "rejection".</param>
/// <param name="Subject">
/// Of what: a parameter, a quantile as "p=0.99" or "p=0.99 relative", or a test and level as "ad at 0.05". May be empty.
/// </param>
/// <param name="Value">The figure; NaN if no replicate gave one.</param>
/// <param name="StandardError">Its sampling error.</param>
public sealed record StudyRow(string Parent, int N, string Estimator, string Measure, string Subject, double Value, double StandardError)
{
    /// <summary>The parent's family.</summary>
    public string Family { get; init; } = "";

    /// <summary>The parent's parameters.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The number of replicates that the figure rests on.</summary>
    public int Used { get; init; }

    /// <summary>The number of replicates that had no fit.</summary>
    public int WithoutFit { get; init; }
}
