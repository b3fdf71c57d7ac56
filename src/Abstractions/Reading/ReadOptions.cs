namespace Tailfit.Abstractions;

/// <summary>What to read from a file.</summary>
public sealed record ReadOptions
{
    /// <summary>The value columns, one series each. Empty when the file makes the choice plain.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Stops the reading.</summary>
    public CancellationToken Cancellation { get; init; }
}
