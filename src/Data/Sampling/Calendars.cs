namespace Tailfit.Data;

/// <summary>Counts days in each calendar. Years before 1 and after 9999 are allowed, since model runs have them.</summary>
internal static class Calendars
{
    private static ReadOnlySpan<int> DaysBeforeMonth => [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

    /// <summary>The days from the start of year 0 to a date.</summary>
    public static long DayOf(GridCalendar calendar, int year, int month, int day)
    {
        if (calendar == GridCalendar.Day360)
        {
            return (360L * year) + (30 * (month - 1)) + day - 1;
        }

        // The leap days so far are those of the years from 0 up to, but not including, this one.
        int next = month > 2 ? year + 1 : year;
        int Multiples(int of) => (int)Math.Ceiling((double)next / of);
        int leapDays = calendar switch
        {
            GridCalendar.NoLeap => 0,
            GridCalendar.AllLeap => next,
            GridCalendar.Julian => Multiples(4),
            _ => Multiples(4) - Multiples(100) + Multiples(400),
        };
        return (365L * year) + leapDays + DaysBeforeMonth[month - 1] + day - 1;
    }

    public static long DayOf(GridCalendar calendar, GridTime time) => DayOf(calendar, time.Year, time.Month, time.Day);

    /// <summary>The mean length of a year, in days.</summary>
    public static double YearLength(GridCalendar calendar) => DayOf(calendar, 400, 1, 1) / 400.0;
}
