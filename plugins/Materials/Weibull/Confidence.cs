namespace Tailfit.Plugins.Materials;

/// <summary>A confidence level, and whether it belongs to a lower limit alone or to a pair of limits.</summary>
internal sealed record Confidence(double Level, bool IsOneSided)
{
    /// <summary>The confidence of the lower limit taken alone.</summary>
    public double OfLower => IsOneSided ? Level : (1 + Level) / 2;

    /// <summary>Such as "90% two-sided".</summary>
    public string Name => $"{Percent(Level)} {(IsOneSided ? "one" : "two")}-sided";

    public static string Percent(double share) => Text.Number(100 * share, 10) + "%";

    /// <summary>The limits, from one that lies below the truth with a given confidence. One that is not asked for is NaN.</summary>
    public Interval Limits(Func<double, double> limit) => new(limit(OfLower), IsOneSided ? double.NaN : limit(1 - OfLower));
}
