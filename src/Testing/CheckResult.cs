namespace Tailfit.Testing;

/// <summary>How one family, or another part of a plugin, did in one check.</summary>
/// <param name="Family">The family's id; for another part its kind and id, such as "test ad".</param>
/// <param name="Check">The check's name, such as "round trips".</param>
/// <param name="Failures">What went wrong, each with the parameters and the point. Empty if the check passed.</param>
public sealed record CheckResult(string Family, string Check, IReadOnlyList<string> Failures)
{
    /// <summary>Whether nothing went wrong.</summary>
    public bool Passed => Failures.Count == 0;

    /// <summary>Why the check could not be made, if it could not. That is no failure.</summary>
    public string? Skipped { get; init; }
}
