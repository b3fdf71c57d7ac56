namespace Tailfit.Abstractions;

/// <summary>The figures of a simulation study.</summary>
/// <param name="Title">The spec's title.</param>
/// <param name="Replicates">The number of samples drawn in each cell.</param>
/// <param name="Rows">One row for each figure, in the order of the spec's parents, sizes and estimators.</param>
public sealed record StudyResult(string Title, int Replicates, IReadOnlyList<StudyRow> Rows)
{
    /// <summary>What the reader should know, such as why some replicates have no figure.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What is needed to repeat the study.</summary>
    public RunInfo? Run { get; init; }
}
