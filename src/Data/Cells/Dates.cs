using System.Globalization;

namespace Tailfit.Data;

/// <summary>A date as it was written, not yet checked against the calendar.</summary>
/// <param name="Year">The year, or −1 if it has no century.</param>
/// <param name="Month">The month, or the first of two numbers whose order is open.</param>
/// <param name="Day">The day, or the second of those numbers.</param>
/// <param name="Second">The time of day.</param>
/// <param name="OrderIsOpen">Whether day and month may be the other way round.</param>
internal readonly record struct WrittenDate(int Year, int Month, int Day, int Second, bool OrderIsOpen);

/// <summary>Parses the usual spellings of a date with an optional time. A time zone is ignored: times count as written.</summary>
internal static class Dates
{
    public const int SecondsPerDay = 86400;

    /// <summary>A spreadsheet's number for a day in 1908. Smaller numbers are seldom dates.</summary>
    public const int FirstLikelySerial = 3000;

    /// <summary>A spreadsheet's number for a day shortly before the end of the calendar.</summary>
    public const int LastSerial = 2_950_000;

    private static readonly string[] Months =
    [
        "|jan|january|januar|janv|janvier|ene|enero|", "|feb|february|februar|févr|février|febrero|",
        "|mar|march|mär|mrz|märz|mars|marzo|", "|apr|april|avr|avril|abr|abril|", "|may|mai|mayo|", "|jun|june|juni|juin|junio|",
        "|jul|july|juli|juil|juillet|julio|", "|aug|august|août|ago|agosto|", "|sep|sept|september|septembre|septiembre|",
        "|oct|october|okt|oktober|octobre|octubre|", "|nov|november|novembre|noviembre|",
        "|dec|december|dez|dezember|déc|décembre|dic|diciembre|",
    ];

    private const string Fillers = "|t|st|nd|rd|th|of|年|月|日|mon|tue|wed|thu|fri|sat|sun"
        + "|monday|tuesday|wednesday|thursday|friday|saturday|sunday|";

    /// <summary>Day 0 of a spreadsheet, as counted back from March 1900.</summary>
    public static DateTime Epoch1900 => new(1899, 12, 30);

    /// <summary>Day 0 of the date system that Excel for the Mac began with.</summary>
    public static DateTime Epoch1904 => new(1904, 1, 1);

    /// <summary>The time that many days after an epoch, to the second. Excel counts a 29 February 1900, which never was.</summary>
    public static DateTime FromSerial(double days, DateTime epoch)
    {
        DateTime time = epoch.AddDays(epoch == Epoch1900 && days < 60 ? days + 1 : days).AddMilliseconds(500);
        return time.AddTicks(-(time.Ticks % TimeSpan.TicksPerSecond));
    }

    /// <summary>The inverse of <see cref="FromSerial"/>. Programs put a time of day on 30 or on 31 December 1899.</summary>
    public static double ToSerial(DateTime time, DateTime epoch) =>
        time.Year < 1900 ? time.TimeOfDay.TotalDays
        : (time - epoch).TotalDays is var days && epoch == Epoch1900 && days < 61 ? days - 1
        : days;

    /// <summary>The month that a word names, or 0.</summary>
    public static int MonthOf(ReadOnlySpan<char> word)
    {
        int month = Months.Length;
        while (month > 0 && !Words.IsIn(word, Months[month - 1]))
        {
            month--;
        }

        return month;
    }

    public static bool TryParse(ReadOnlySpan<char> text, out WrittenDate date)
    {
        date = default;
        Span<int> fields = stackalloc int[3];
        int count = 0, yearAt = -1, month = 0, second = 0;
        bool loose = false;
        while (!text.IsEmpty)
        {
            int length = Run(text, digits: true);
            if (length > 0 && length < text.Length && text[length] == ':')
            {
                second = TimeOfDay(text);
                break;
            }

            if (length > 0)
            {
                if (count == fields.Length || length is 3 or > 4)
                {
                    return false;
                }

                yearAt = length == 4 ? count : yearAt;
                fields[count++] = Integer(text[..length]);
                loose |= text[length..] is [' ' or ',', ..] && count < 3;
            }
            else if ((length = Run(text, digits: false)) > 0)
            {
                if (!Words.IsIn(text[..length], Fillers) && (month > 0 || (month = MonthOf(text[..length])) == 0))
                {
                    return false;
                }
            }
            else if (text[length++] is not ('-' or '/' or '.' or ',' or ' '))
            {
                return false;
            }

            text = text[length..];
        }

        (int a, int b, int c) = (fields[0], fields[1], fields[2]);
        date = (month > 0, count, yearAt) switch
        {
            (true, 1, 0) => new(a, month, 1, second, false),
            (true, 2, 0) => new(a, month, b, second, false),
            (true, 2, _) => new(yearAt < 0 ? -1 : b, month, a, second, false),
            (false, 2, 0) => new(a, b, 1, second, false),
            (false, 2, 1) => new(b, a, 1, second, false),
            (false, 3, 0) => new(a, b, c, second, false),
            (false, 3, 2 or -1) => new(yearAt < 0 ? -1 : c, a, b, second, true),
            _ => default,
        };
        return date.Year != 0 && date.Month < 100 && date.Day < 100 && second >= 0 && (month > 0 || !loose);
    }

    /// <summary>Digits alone: 2024, 202401, 20240131, and the last followed by hour, minute and second.</summary>
    public static bool TryParseCompact(ReadOnlySpan<char> text, out WrittenDate date)
    {
        date = default;
        if (text.Length is < 4 or > 14 || text.Length % 2 != 0 || Run(text, digits: true) < text.Length)
        {
            return false;
        }

        static int Pair(ReadOnlySpan<char> text, int at, int absent) => at < text.Length ? Integer(text.Slice(at, 2)) : absent;
        date = new(Integer(text[..4]), Pair(text, 4, 1), Pair(text, 6, 1),
            Seconds(Pair(text, 8, 0), Pair(text, 10, 0), Pair(text, 12, 0)), false);
        return date is { Year: >= 1000 and < 3000, Second: >= 0 };
    }

    public static bool Exists(int year, int month, int day) =>
        year is >= 1 and < 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);

    private static int TimeOfDay(ReadOnlySpan<char> text)
    {
        Span<int> parts = stackalloc int[3];
        for (int i = 0; i < parts.Length; i++)
        {
            int length = Run(text, digits: true);
            if (length is 0 or > 2)
            {
                return -1;
            }

            parts[i] = Integer(text[..length]);
            text = text[length..];
            if (text is not [':', ..])
            {
                break;
            }

            text = text[1..];
        }

        ReadOnlySpan<char> rest = (text is ['.', ..] ? text[(1 + Run(text[1..], digits: true))..] : text).TrimStart();
        ReadOnlySpan<char> word = rest[..Run(rest, digits: false)];
        int hour = Words.IsIn(word, "|am|") ? parts[0] % 12 : Words.IsIn(word, "|pm|") ? (parts[0] % 12) + 12 : parts[0];

        // Only a zone may follow. Anything else is another cell, seen through the wrong delimiter.
        rest = rest[word.Length..].TrimStart();
        bool zone = rest.IsEmpty || (rest[0] is '+' or '-' && rest[1..].Trim("0123456789:").IsEmpty)
            || Run(rest, digits: false) == rest.Length;
        return zone ? Seconds(hour, parts[1], parts[2]) : -1;
    }

    // 24:00 closes the day that it is written on.
    private static int Seconds(int hour, int minute, int second) =>
        hour > 24 || minute > 59 || second > 60 ? -1 : Math.Min((hour * 3600) + (minute * 60) + second, SecondsPerDay - 1);

    private static int Integer(ReadOnlySpan<char> digits) => int.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);

    private static int Run(ReadOnlySpan<char> text, bool digits)
    {
        int length = 0;
        while (length < text.Length && (digits ? char.IsAsciiDigit(text[length]) : char.IsLetter(text[length])))
        {
            length++;
        }

        return length;
    }
}
