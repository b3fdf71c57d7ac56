namespace Tailfit.Host;

/// <summary>Puts an interval into a result, where an unbounded end is null.</summary>
internal static class QuantileEnds
{
    public static QuantileResult Within(this QuantileResult quantile, Interval interval) =>
        quantile with { Lower = Bounded(interval.Lower), Upper = Bounded(interval.Upper) };

    /// <summary>Whether an end could not be found. One that is unbounded was found.</summary>
    public static bool LacksAnEnd(this QuantileResult quantile) => quantile.Lower is double.NaN || quantile.Upper is double.NaN;

    private static double? Bounded(double end) => Math.Abs(end) >= IntervalSource.Overflow ? null : end;
}
