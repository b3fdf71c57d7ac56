namespace Tailfit.Abstractions;

/// <summary>The scale marks to which values were rounded.</summary>
/// <param name="Step">The distance between two marks.</param>
/// <param name="Origin">One of the marks.</param>
public sealed record Rounding(double Step, double Origin = 0)
{
    /// <summary>Whether zeros are counted apart, so that the first positive mark takes all the values above zero and below it.</summary>
    internal bool ExcludesZero { get; init; }

    private double LowestMark => ExcludesZero ? Math.Floor((-Origin / Step) + 1e-9) + 1 : double.NegativeInfinity;

    /// <summary>The mark that a value is recorded as.</summary>
    public double Round(double value) => Origin + (Step * Mark(value));

    /// <summary>The values that are recorded as the same mark as this one.</summary>
    public Interval RangeOf(double value)
    {
        double mark = Mark(value);
        return new(mark == LowestMark ? double.NegativeInfinity : Origin + (Step * (mark - 0.5)), Origin + (Step * (mark + 0.5)));
    }

    private double Mark(double value) => Math.Max(LowestMark, Math.Floor(((value - Origin) / Step) + 0.5));
}
