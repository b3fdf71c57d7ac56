namespace Tailfit.Host;

/// <summary>What a study estimates: the parent's parameter at Index, or with an Index of −1 its quantile at P.</summary>
internal sealed record StudyTarget(string Name, double Truth, int Index, Probability P)
{
    public string NameOfError(bool relative) => relative && Index < 0 ? $"{Name} relative" : Name;

    public double ErrorOf(IDistribution fit, IFamily parent, bool relative) =>
        Index < 0 ? ErrorOf(fit.Quantile(P), relative)
        : fit.Family.Id == parent.Id ? ErrorOf(fit.Parameters[Index], relative)
        : double.NaN;

    public double ErrorOf(double estimate, bool relative) => (estimate - Truth) / Unit(relative);

    /// <summary>+1 where the truth lies above the interval, −1 below, 0 inside, and NaN where an end is unknown.</summary>
    public double Miss(Interval interval) => double.IsNaN(interval.Lower) || double.IsNaN(interval.Upper) ? double.NaN
        : Truth > interval.Upper ? 1
        : Truth < interval.Lower ? -1
        : 0;

    /// <summary>The interval's width. An unbounded one is very wide, and keeps its place in the order.</summary>
    public double Width(Interval interval, bool relative) => Math.Min((interval.Upper - interval.Lower) / Unit(relative), IntervalSource.Overflow);

    private double Unit(bool relative) => relative && Index < 0 ? Math.Abs(Truth) : 1;
}
