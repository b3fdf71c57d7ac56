namespace Tailfit.Data;

/// <summary>A calendar of the CF conventions. An instant is a number of milliseconds from the start of its year 0.</summary>
/// <param name="Name">Its name in CF.</param>
/// <param name="Kind">The rule of its years. The standard calendar has the Julian rule until October 1582.</param>
internal sealed record CfCalendar(string Name, GridCalendar Kind)
{
    public const long DayLength = 86_400_000;

    private static readonly CfCalendar Julian = new("julian", GridCalendar.Julian);

    public static CfCalendar Proleptic { get; } = new("proleptic_gregorian", GridCalendar.Gregorian);

    /// <summary>The start of 15 October 1582, which in the standard calendar follows 4 October.</summary>
    public static long Reform { get; } = Proleptic.DayNumber(1582, 10, 15) * DayLength;

    public bool IsMixed => Name == "standard";

    /// <summary>The length of each year; null if years differ.</summary>
    public int? YearDays => Kind switch { GridCalendar.NoLeap => 365, GridCalendar.AllLeap => 366, GridCalendar.Day360 => 360, _ => null };

    private static ReadOnlySpan<short> DaysBeforeMonth => [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

    public static CfCalendar Of(NetCdfVariable time)
    {
        if (time.Attributes.ContainsKey("month_lengths"))
        {
            throw Unknown(time, "a calendar of its own, given by month_lengths");
        }

        return time.Text("calendar")?.ToLowerInvariant() switch
        {
            null or "standard" or "gregorian" => new("standard", GridCalendar.Gregorian),
            "proleptic_gregorian" => Proleptic,
            "julian" => Julian,
            "noleap" or "no_leap" or "365_day" or "365_days" or "365" => new("noleap", GridCalendar.NoLeap),
            "all_leap" or "366_day" or "366_days" or "366" => new("all_leap", GridCalendar.AllLeap),
            "360_day" or "360_days" or "360" => new("360_day", GridCalendar.Day360),
            _ => throw Unknown(time, $"the unknown calendar '{time.Text("calendar")}'"),
        };
    }

    /// <summary>The start of a day; null if this calendar has no such date.</summary>
    public long? Start(int year, int month, int day)
    {
        if (month is < 1 or > 12 || day is < 1 or > 31)
        {
            return null;
        }

        long instant = DayNumber(year, month, day) * DayLength;
        instant = IsMixed && instant < Reform ? Julian.DayNumber(year, month, day) * DayLength : instant;
        GridTime date = Date(instant);
        return date.Year == year && date.Month == month && date.Day == day ? instant : null;
    }

    public GridTime Date(long instant)
    {
        if (IsMixed && instant < Reform)
        {
            return Julian.Date(instant);
        }

        long day = FloorDivide(instant, DayLength);
        int year = (int)Math.Floor(day / (YearDays ?? (Kind == GridCalendar.Julian ? 365.25 : 365.2425))) + 1;
        while (DayNumber(year, 1, 1) > day)
        {
            year--;
        }

        int month = (int)Math.Min(12, ((day - DayNumber(year, 1, 1)) / 29) + 1);
        while (DayNumber(year, month, 1) > day)
        {
            month--;
        }

        return new GridTime(year, month, (int)(day - DayNumber(year, month, 1)) + 1, (instant - (day * DayLength)) / 1000.0);
    }

    public string Spell(long instant)
    {
        GridTime date = Date(instant);
        int second = (int)date.Second;
        string day = FormattableString.Invariant($"{date.Year:0000}-{date.Month:00}-{date.Day:00}");
        string minute = FormattableString.Invariant($"{day} {second / 3600:00}:{second / 60 % 60:00}");
        if (second % 60 != 0)
        {
            return FormattableString.Invariant($"{minute}:{second % 60:00}");
        }

        return second == 0 ? day : minute;
    }

    public static long FloorDivide(long value, long divisor) => (value / divisor) - (value % divisor < 0 ? 1 : 0);

    private static InputException Unknown(NetCdfVariable time, string what) => time.File.Refusal(
        $"'{time.Path}' has {what}. The known ones are standard (gregorian), proleptic_gregorian, julian, noleap (365_day), all_leap (366_day) and 360_day.");

    /// <summary>The Julian count begins two days early, so that a day has the same number under both real rules.</summary>
    private long DayNumber(int year, int month, int day)
    {
        if (Kind == GridCalendar.Day360)
        {
            return (360L * year) + (30 * (month - 1)) + day - 1;
        }

        // The leap days of the years from 0 up to this one, and its own once February is over.
        long years = month > 2 ? year + 1L : year;
        long leapDays = Kind switch
        {
            GridCalendar.NoLeap => 0,
            GridCalendar.AllLeap => years,
            GridCalendar.Julian => FloorDivide(years + 3, 4) - 2,
            _ => FloorDivide(years + 3, 4) - FloorDivide(years + 99, 100) + FloorDivide(years + 399, 400),
        };
        return (365L * year) + leapDays + DaysBeforeMonth[month - 1] + day - 1;
    }
}
