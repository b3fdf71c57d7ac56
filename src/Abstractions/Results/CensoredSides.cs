namespace Tailfit.Abstractions;

/// <summary>How many units of a sample are censored on each side.</summary>
/// <param name="Left">Units known only to lie below a value, such as a detection limit.</param>
/// <param name="Right">Units known only to lie above a value, such as the age at which a test was stopped.</param>
/// <param name="Interval">Units known only to lie between two values.</param>
public readonly record struct CensoredSides(long Left, long Right, long Interval)
{
    /// <summary>Counts the censored units of a sample.</summary>
    internal static CensoredSides Of(Sample sample)
    {
        long left = 0, right = 0;
        foreach (CensoredGroup group in sample.Censored)
        {
            left += double.IsInfinity(group.Lower) ? group.Count : 0;
            right += double.IsInfinity(group.Upper) ? group.Count : 0;
        }

        return new(left, right, sample.CensoredCount - left - right);
    }

    /// <summary>The counts that are not 0, in words: "2 left-censored and 5 right-censored".</summary>
    public override string ToString()
    {
        string[] parts = [.. new (long Count, string Side)[] { (Left, "left"), (Right, "right"), (Interval, "interval") }
            .Where(part => part.Count > 0).Select(part => FormattableString.Invariant($"{part.Count} {part.Side}-censored"))];
        return parts.Length < 2 ? string.Concat(parts) : $"{string.Join(", ", parts[..^1])} and {parts[^1]}";
    }
}
