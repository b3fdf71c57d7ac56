namespace Tailfit.Abstractions;

/// <summary>The results of one run. Results hold no type of a plugin, so they outlive it.</summary>
/// <param name="Series">One entry for each series, in input order.</param>
public sealed record AnalysisResult(IReadOnlyList<SeriesResult> Series)
{
    /// <summary>What is needed to repeat the run.</summary>
    public RunInfo? Run { get; init; }

    /// <summary>The paper of a report's probability plots; null chooses one by the data. It is not part of a saved result.</summary>
    public ProbabilityPaper? Paper { get; init; }
}
