namespace Tailfit.Plugins.Hydrology;

/// <summary>A year's flood as a file gives it, before it has a perception range.</summary>
/// <param name="Year">The water year.</param>
/// <param name="Flow">The flow interval; null if the file names the flood, but no discharge.</param>
internal sealed record Peak(int Year, Interval? Flow)
{
    public bool IsHistoric { get; init; }

    /// <summary>Why its year is dropped, as a sentence with "{years}" in it; null if it is not.</summary>
    public string? Exclusion { get; init; }

    /// <exception cref="InputException">The numbers are no year and flow interval. The message starts with the place.</exception>
    public static Peak Checked(string place, double year, double lower, double upper)
    {
        Interval flow = PerceptionPeriod.RangeOf(place, lower, upper);
        return double.IsFinite(flow.Lower) ? new(PerceptionPeriod.YearOf(place, year), flow)
            : throw new InputException($"{place}: the lower end of a flow must be finite.");
    }
}
