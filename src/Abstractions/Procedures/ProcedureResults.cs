namespace Tailfit.Abstractions;

/// <summary>The results of one run of a procedure, as they are saved and reported.</summary>
/// <param name="Procedure">The procedure's id.</param>
/// <param name="Results">The results, in input order.</param>
public sealed record ProcedureResults(string Procedure, IReadOnlyList<ProcedureResult> Results)
{
    /// <summary>The procedure's title.</summary>
    public string? Title { get; init; }

    /// <summary>Where they came from.</summary>
    public RunInfo? Run { get; init; }
}
