namespace Tailfit.Abstractions;

/// <summary>A range of values. An infinite end is unbounded.</summary>
/// <param name="Lower">The lower end.</param>
/// <param name="Upper">The upper end.</param>
public readonly record struct Interval(double Lower, double Upper)
{
    /// <summary>The whole real line.</summary>
    public static Interval All => new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>From zero upwards.</summary>
    public static Interval Positive => new(0, double.PositiveInfinity);

    /// <summary>Whether the value lies in the range, its ends included.</summary>
    public bool Contains(double value) => value >= Lower && value <= Upper;
}
