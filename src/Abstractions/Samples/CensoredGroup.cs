namespace Tailfit.Abstractions;

/// <summary>Units known only to lie between two values. One end may be infinite.</summary>
/// <param name="Lower">The values exceed this; −∞ for left censoring.</param>
/// <param name="Upper">The values do not exceed this; +∞ for right censoring.</param>
/// <param name="Count">How many units.</param>
public readonly record struct CensoredGroup(double Lower, double Upper, long Count = 1)
{
    /// <summary>Right-censored units, such as specimens that had not failed when the test stopped.</summary>
    public static CensoredGroup Above(double limit, long count = 1) => new(limit, double.PositiveInfinity, count);

    /// <summary>Left-censored units, such as readings under a detection limit.</summary>
    public static CensoredGroup Below(double limit, long count = 1) => new(double.NegativeInfinity, limit, count);
}
