namespace Tailfit.Data;

/// <summary>The calendars of the CF conventions.</summary>
internal enum GridCalendar
{
    Gregorian,
    Julian,
    NoLeap,
    AllLeap,
    Day360,
}

/// <summary>A time in the record's own calendar, which may have a 30 February.</summary>
internal readonly record struct GridTime(int Year, int Month, int Day, double Second);

/// <summary>The steps of a record.</summary>
/// <param name="Steps">How many there are.</param>
/// <param name="Dates">Their times, strictly ascending; null if the axis only counts.</param>
/// <param name="Calendar">The calendar of the dates.</param>
internal sealed record TimeAxis(int Steps, GridTime[]? Dates, GridCalendar Calendar)
{
    /// <summary>The name of its dimension.</summary>
    public string Name { get; init; } = "time";

    /// <summary>Whether the axis holds plain years, each given as its 1 January.</summary>
    public bool HasYearsOnly { get; init; }

    /// <summary>The name of the file that holds a step; null if the record has no files.</summary>
    public Func<int, string>? FileOf { get; init; }
}
