using System.Collections.ObjectModel;

namespace Tailfit.Abstractions;

/// <summary>The outcome of one test.</summary>
/// <param name="Test">The test's id.</param>
public sealed record TestResult(string Test)
{
    /// <summary>The statistic; null if the test could not be run, or if it is infinite.</summary>
    public double? Statistic { get; init; }

    /// <summary>The p-value, two-sided for a signed statistic; null if the test could not be run.</summary>
    public double? PValue { get; init; }

    /// <summary>How the p-value was obtained: "asymptotic", "bootstrap", "table".</summary>
    public string? PMethod { get; init; }

    /// <summary>Whether the true p-value is at most <see cref="PValue"/>, which is the smallest that the method resolves.</summary>
    public bool PIsBound { get; init; }

    /// <summary>For a signed statistic, the one-sided p-value against smaller values.</summary>
    public double? PLess { get; init; }

    /// <summary>For a signed statistic, the one-sided p-value against larger values.</summary>
    public double? PGreater { get; init; }

    /// <summary>The sampling error of a simulated p-value.</summary>
    public double? PStandardError { get; init; }

    /// <summary>The number of replicates behind a simulated p-value.</summary>
    public int? Replicates { get; init; }

    /// <summary>The number of further replicates that had no fit or no statistic.</summary>
    public int? ReplicatesWithoutFit { get; init; }

    /// <summary>Why the test could not be run; null if it was.</summary>
    public string? Reason { get; init; }

    /// <summary>Other figures of the test, by camel-case name.</summary>
    public IReadOnlyDictionary<string, double> Details { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>What the user should know before trusting the p-value.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The test's criterion along its search, for plots. It is not part of a saved result.</summary>
    public Curve? Curve { get; init; }
}
