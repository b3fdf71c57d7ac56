namespace Tailfit.Testing;

/// <summary>A family failed its checks. The message lists every failure.</summary>
public sealed class FamilyCheckException : Exception
{
    internal FamilyCheckException(IReadOnlyList<CheckResult> failed)
        : base(string.Join(
            Environment.NewLine,
            failed.SelectMany(result => result.Failures.Select(failure => $"  {result.Check}: {failure}"))
                .Prepend($"{Text.Count(failed.Count, "check")} failed:"))) => Failed = failed;

    /// <summary>The checks that failed.</summary>
    public IReadOnlyList<CheckResult> Failed { get; }
}
