namespace Tailfit.Plugins.Hydrology;

/// <summary>Water years with one perception range. An infinite lower threshold marks them as unknown.</summary>
internal sealed record PerceptionPeriod(int First, int Last, Interval Range)
{
    // PeakFQ's files write 1E+20 for infinity.
    private const double Infinite = 1e20;

    private const int LatestYear = 9999;

    public IEnumerable<int> Years => Enumerable.Range(First, Last - First + 1);

    /// <exception cref="InputException">The numbers are no years and flows. The message starts with the place.</exception>
    public static PerceptionPeriod Checked(string place, double first, double last, double lower, double upper)
    {
        var period = new PerceptionPeriod(YearOf(place, first), YearOf(place, last), RangeOf(place, lower, upper));
        if (period.Range.Lower == period.Range.Upper && double.IsFinite(period.Range.Lower))
        {
            throw new InputException($"{place}: the two perception thresholds are equal. For a gauged year they are 0 and inf.");
        }

        return first <= last ? period : throw new InputException($"{place}: the last year is before the first.");
    }

    public static int YearOf(string place, double year) => double.IsInteger(year) && year is > LatestYear - FloodRecord.MostYears and <= LatestYear
        ? (int)year
        : throw new InputException($"{place}: a year must be a whole number from {LatestYear - FloodRecord.MostYears + 1} to {LatestYear}.");

    public static Interval RangeOf(string place, double lower, double upper)
    {
        if (!(lower >= 0 && upper >= 0))
        {
            throw new InputException($"{place}: a flow must be a number of 0 or more, with a point as its decimal mark.");
        }

        var range = new Interval(lower < Infinite ? lower : double.PositiveInfinity, upper < Infinite ? upper : double.PositiveInfinity);
        return range.Lower <= range.Upper ? range
            : throw new InputException($"{place}: the lower end {Text.Number(lower, 7)} is above the upper end {Text.Number(upper, 7)}.");
    }
}
