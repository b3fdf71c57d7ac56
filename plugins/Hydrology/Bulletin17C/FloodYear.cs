namespace Tailfit.Plugins.Hydrology;

/// <summary>What is known of one year's largest flood, in units of flow.</summary>
/// <param name="Year">The water year, or only a position in the record if it is not <see cref="IsDated"/>.</param>
/// <param name="Flow">The flow interval. Equal ends are an exact peak.</param>
/// <param name="Perception">The range in which a flood of that year would have been measured.</param>
/// <param name="IsHistoric">Whether the flood is from outside the gauged record.</param>
internal readonly record struct FloodYear(int Year, Interval Flow, Interval Perception, bool IsHistoric = false)
{
    /// <summary>The perception range of a gauged year.</summary>
    public static Interval AnyFlow => new(0, double.PositiveInfinity);

    public bool IsDated { get; init; } = true;

    public bool IsExact => Flow.Lower == Flow.Upper;

    public bool IsZero => Flow.Upper == 0;

    /// <summary>Whether only an upper bound is known.</summary>
    public bool IsLessThan => Flow.Lower == 0 && !IsZero;

    /// <summary>Whether all that is known is that no flood reached the perception threshold.</summary>
    public bool IsBelowThreshold => IsLessThan && Flow.Upper <= Perception.Lower;

    /// <summary>The flow by which it is ranked: the geometric mean of its ends, or the lower one if there is no other.</summary>
    public double Typical => IsExact || double.IsInfinity(Flow.Upper) ? Flow.Lower : Math.Sqrt(Flow.Lower) * Math.Sqrt(Flow.Upper);
}
