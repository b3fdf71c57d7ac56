namespace Tailfit.Abstractions;

/// <summary>One row of a series: a value, or the range in which it lies.</summary>
/// <param name="Lower">The value, or the lower end of its range; −∞ for left censoring.</param>
/// <param name="Upper">The value again, or the upper end of its range; +∞ for right censoring.</param>
/// <param name="Count">How many units the row stands for.</param>
public readonly record struct Observation(double Lower, double Upper, long Count = 1)
{
    /// <summary>When it was observed. A year alone is its 1 January.</summary>
    public DateTime? Time { get; init; }

    /// <summary>The age at which the unit came under observation, had it lasted so long; null if it was watched from the start.</summary>
    public double? Entry { get; init; }

    /// <summary>Whether the value is known, and not only its range.</summary>
    public bool IsExact => Lower == Upper;
}
