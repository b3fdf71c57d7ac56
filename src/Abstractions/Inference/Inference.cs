using System.Collections.ObjectModel;

namespace Tailfit.Abstractions;

/// <summary>What an <see cref="IInferenceSource"/> found: a point with its uncertainty, or the reason for none.</summary>
public sealed record Inference
{
    private Inference(FitStatus status) => Status = status;

    /// <summary>How it ended.</summary>
    public FitStatus Status { get; }

    /// <summary>Why there is no estimate; null if there is one.</summary>
    public string? Reason { get; private init; }

    /// <summary>The coordinates of the member that is reported.</summary>
    public IReadOnlyList<double> Point { get; private init; } = [];

    /// <summary>What results call the intervals: "posterior" or "profile".</summary>
    public string IntervalMethod { get; private init; } = "";

    /// <summary>Equally likely points, in chains of one length; empty if there are none.</summary>
    public IReadOnlyList<IReadOnlyList<double[]>> Chains { get; private init; } = [];

    /// <summary>Without draws: steps from the point whose outer products sum to its covariance.</summary>
    public IReadOnlyList<double[]> Axes { get; private init; } = [];

    /// <summary>Without draws: the interval of any function of the point, at the problem's level.</summary>
    public Func<Func<double[], double>, Interval>? IntervalOf { get; private init; }

    /// <summary>What was assumed, such as a prior, one sentence each.</summary>
    public IReadOnlyList<string> Conventions { get; init; } = [];

    /// <inheritdoc cref="FitOutcome.Warnings"/>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <inheritdoc cref="FitOutcome.Diagnostics"/>
    public IReadOnlyDictionary<string, double> Diagnostics { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Figures for the report.</summary>
    public IReadOnlyList<Plot> Figures { get; init; } = [];

    /// <summary>A point estimate. Every reported value is taken at it, and has the interval that <paramref name="intervalOf"/> gives.</summary>
    public static Inference FromPoint(IReadOnlyList<double> point, IReadOnlyList<double[]> axes, string intervalMethod, Func<Func<double[], double>, Interval> intervalOf) =>
        new(FitStatus.Ok) { Point = point, Axes = axes, IntervalMethod = intervalMethod, IntervalOf = intervalOf };

    /// <summary>Draws. Each reported value is then their median, within their central interval, and design values get predictive ones beside them.</summary>
    public static Inference FromDraws(IReadOnlyList<double> point, IReadOnlyList<IReadOnlyList<double[]>> chains, string intervalMethod) =>
        chains is [[_, ..], ..] && chains.All(chain => chain.Count == chains[0].Count)
            ? new(FitStatus.Ok) { Point = point, Chains = chains, IntervalMethod = intervalMethod }
            : throw new ArgumentException("The chains must have one length, and not be empty.", nameof(chains));

    /// <summary>No estimate.</summary>
    public static Inference Without(FitStatus status, string reason) =>
        status != FitStatus.Ok ? new(status) { Reason = reason } : throw new ArgumentException("An estimate needs a point.", nameof(status));
}
