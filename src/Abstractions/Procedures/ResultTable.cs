namespace Tailfit.Abstractions;

/// <summary>A table of a procedure's result.</summary>
/// <param name="Name">Its key in camel case: "quantiles".</param>
/// <param name="Columns">The keys of its columns, in camel case.</param>
/// <param name="Rows">Each with one cell for each column.</param>
public sealed record ResultTable(string Name, IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<Datum>> Rows)
{
    /// <summary>Its heading for readers; null to spell out its key.</summary>
    public string? Title { get; init; }

    /// <summary>Whether the terminal shows it only with <c>--details</c>. Files and the report always have it.</summary>
    public bool IsDetail { get; init; }
}
