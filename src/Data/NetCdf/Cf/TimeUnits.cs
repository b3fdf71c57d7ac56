namespace Tailfit.Data;

/// <summary>Turns the numbers of a time coordinate into instants of its calendar, by units such as "days since 1850-01-01".</summary>
internal sealed class TimeUnits
{
    private const string Since = " since ";

    // The form in which CDO writes times without a reference.
    private const string Digits = "day as %Y%m%d.%f";
    private const double MostMilliseconds = 1e6 * 366 * CfCalendar.DayLength;

    private readonly NetCdfVariable variable;
    private readonly string units;
    private readonly CfCalendar calendar;
    private readonly ReferenceTime? reference;
    private readonly long origin;
    private readonly double unitLength = CfCalendar.DayLength;
    private readonly int unitMonths;

    public TimeUnits(NetCdfVariable variable, string units, CfCalendar calendar, List<string> notes)
    {
        (this.variable, this.units, this.calendar) = (variable, units, calendar);
        if (units == Digits)
        {
            return;
        }

        int since = units.IndexOf(Since, StringComparison.OrdinalIgnoreCase);
        reference = ReferenceTime.Parse(units.AsSpan(since + Since.Length).Trim())
            ?? throw Refusal("whose date cannot be read. Write it as in 'days since 1850-01-01 00:00:00'");
        if (reference.Year < 1 && (calendar.IsMixed || calendar.Kind == GridCalendar.Julian))
        {
            throw Refusal(
                $"but the {calendar.Name} calendar begins with the year 1. If the calendar is proleptic_gregorian, say so in its attribute");
        }

        origin = calendar.Start(reference.Year, reference.Month, reference.Day)
            ?? throw Refusal($"but the {calendar.Name} calendar has no such date");
        origin += TimeOfDay;
        if (reference.ZoneSeconds != 0)
        {
            notes.Add($"The time units '{units}' name a time zone. Days and years are those of UTC.");
        }

        (unitLength, unitMonths) = Unit(units[..since].Trim().ToLowerInvariant());
        if (unitMonths > 0)
        {
            notes.Add($"The time units '{units}' were taken to count whole {(unitMonths == 1 ? "months" : "years")} of the calendar.");
        }
    }

    private long TimeOfDay => (long)Math.Round(1000 * (reference!.Second - reference.ZoneSeconds));

    public static bool AreDates(string? units) => units == Digits || units?.Contains(Since, StringComparison.OrdinalIgnoreCase) == true;

    /// <param name="values">Finite numbers in these units.</param>
    /// <param name="areFloats">Whether they were stored with the seven digits of a float.</param>
    public long[] Instants(double[] values, bool areFloats)
    {
        long[] instants = new long[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            double value = values[i];
            if (Math.Abs(value * unitLength) > MostMilliseconds)
            {
                throw Refusal(FormattableString.Invariant($"in which its value {value} lies over a million years away"));
            }

            instants[i] = unitMonths > 0 ? AfterMonths(value) : Tidy(Instant(value), value, areFloats);
        }

        return instants;
    }

    /// <summary>
    /// The roundest time that the stored number could stand for. Without this a midnight stored as a float, or summed from steps of
    /// 0.0416667 days, could fall into the day before.
    /// </summary>
    private long Tidy(long instant, double value, bool isFloat)
    {
        if (instant % 3_600_000 == 0)
        {
            return instant;
        }

        double doubt = value == Math.Round(value) ? 0 : Math.Min(1e-5 * unitLength, 1000);
        if (isFloat)
        {
            float size = MathF.Abs((float)value);
            doubt = Math.Max(doubt, (MathF.BitIncrement(size) - size) * unitLength / 2);
        }

        foreach (int grain in (ReadOnlySpan<int>)[3_600_000, 1_800_000, 900_000, 600_000, 300_000, 60_000, 1000])
        {
            long round = CfCalendar.FloorDivide(instant + (grain / 2), grain) * grain;
            if (Math.Abs(round - instant) <= Math.Ceiling(doubt))
            {
                return round;
            }
        }

        return instant;
    }

    private long Instant(double value) => reference is null ? FromDigits(value) : origin + (long)Math.Round(value * unitLength);

    private long AfterMonths(double value)
    {
        if (value != Math.Round(value))
        {
            throw Refusal($"but {Text.Number(value, 8)} of them is no definite time in the {calendar.Name} calendar, "
                + "whose months or years differ in length. Convert the times to days");
        }

        long months = (12L * reference!.Year) + reference.Month - 1 + ((long)value * unitMonths);
        int year = (int)CfCalendar.FloorDivide(months, 12), month = (int)(months - (12L * year)) + 1;
        return TimeOfDay + (calendar.Start(year, month, reference.Day) ?? throw Refusal("but not every month has that day. Convert the times to days"));
    }

    private long FromDigits(double value)
    {
        long digits = (long)value;
        long day = calendar.Start((int)(digits / 10_000), (int)(digits / 100 % 100), (int)(digits % 100))
            ?? throw Refusal(FormattableString.Invariant($"but {digits} is no date of the {calendar.Name} calendar"));
        return day + (long)Math.Round((value - digits) * CfCalendar.DayLength);
    }

    /// <summary>A unit's length in milliseconds, and its number of months if that length is only a mean.</summary>
    private (double Length, int Months) Unit(string unit) => unit switch
    {
        "nanoseconds" or "nanosecond" or "nsec" or "ns" => (1e-6, 0),
        "microseconds" or "microsecond" or "microsec" or "usec" or "us" => (1e-3, 0),
        "milliseconds" or "millisecond" or "millisec" or "msec" or "msecs" or "ms" => (1, 0),
        "seconds" or "second" or "secs" or "sec" or "s" => (1000, 0),
        "minutes" or "minute" or "mins" or "min" => (60_000, 0),
        "hours" or "hour" or "hrs" or "hr" or "h" => (3_600_000, 0),
        "days" or "day" or "d" => (CfCalendar.DayLength, 0),
        "weeks" or "week" => (7 * CfCalendar.DayLength, 0),
        "common_years" or "common_year" => (365 * CfCalendar.DayLength, 0),
        "months" or "month" or "calendar months" => (30 * CfCalendar.DayLength, calendar.Kind == GridCalendar.Day360 ? 0 : 1),
        "years" or "year" or "yr" or "yrs" or "calendar years" => ((calendar.YearDays ?? 365) * CfCalendar.DayLength, calendar.YearDays is null ? 12 : 0),
        _ => throw Refusal(
            $"but '{unit}' is not one of nanoseconds, microseconds, milliseconds, seconds, minutes, hours, days, weeks, months and years"),
    };

    private InputException Refusal(string fault) => variable.File.Refusal($"'{variable.Path}' has the units '{units}', {fault}.");
}
