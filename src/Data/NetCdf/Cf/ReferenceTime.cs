using System.Globalization;

namespace Tailfit.Data;

/// <summary>
/// The date after "since", as in 1-1-1, 1850-01, 19700101, 1900-01-01 00:00:0.0, 1992-10-8 15:15:42.5 -6:00 or 2000-01-01T00Z.
/// </summary>
/// <param name="Year">Its year.</param>
/// <param name="Month">Its month.</param>
/// <param name="Day">Its day.</param>
/// <param name="Second">The time of day in its own time zone.</param>
/// <param name="ZoneSeconds">How far that zone is ahead of UTC.</param>
internal sealed record ReferenceTime(int Year, int Month, int Day, double Second, int ZoneSeconds)
{
    public static ReferenceTime? Parse(ReadOnlySpan<char> text)
    {
        int sign = Skip(ref text, "-") ? -1 : 1;
        int year = Whole(ref text, out int digits), month = 1, day = 1;
        if (digits == 8)
        {
            (year, month, day) = (year / 10_000, year / 100 % 100, year % 100);
        }
        else if (digits is 0 or > 5)
        {
            return null;
        }
        else if (Skip(ref text, "-") || Skip(ref text, "/"))
        {
            month = Whole(ref text, out _);
            day = Skip(ref text, "-") || Skip(ref text, "/") ? Whole(ref text, out _) : 1;
        }

        text = text.TrimStart(" T_,");
        double second = text is [>= '0' and <= '9', ..] ? Clock(ref text) : 0;
        text = text.TrimStart();
        _ = Skip(ref text, "UTC") || Skip(ref text, "GMT") || Skip(ref text, "Z");
        text = text.TrimStart();
        int zoneSign = Skip(ref text, "-") ? -1 : 1;
        double zone = zoneSign < 0 || Skip(ref text, "+") || text is [>= '0' and <= '9', ..] ? Clock(ref text) : 0;
        text = text.TrimStart();
        _ = zone == 0 && Skip(ref text, "UTC");
        return text.IsEmpty && second <= 86_400 && zone <= 14 * 3600 ? new(sign * year, month, day, second, zoneSign * (int)zone) : null;
    }

    /// <summary>The seconds of H, H:M, H:M:S, HHMM or HHMMSS; NaN if it is none of them.</summary>
    private static double Clock(ref ReadOnlySpan<char> text)
    {
        int hour = Whole(ref text, out int digits), minute = 0;
        double second = 0;
        if (digits is 3 or 4)
        {
            (hour, minute) = (hour / 100, hour % 100);
        }
        else if (digits == 6)
        {
            (hour, minute, second) = (hour / 10_000, hour / 100 % 100, hour % 100);
        }
        else if (Skip(ref text, ":"))
        {
            minute = Whole(ref text, out _);
            second = Skip(ref text, ":") ? Whole(ref text, out _) : 0;
        }

        if (text is ['.', ..])
        {
            int end = text[1..].IndexOfAnyExceptInRange('0', '9') is >= 0 and var other ? other + 1 : text.Length;
            second += end > 1 ? double.Parse(text[..end], CultureInfo.InvariantCulture) : 0;
            text = text[end..];
        }

        return hour >= 0 && minute is >= 0 and < 60 && second is >= 0 and < 61 ? (3600.0 * hour) + (60 * minute) + second : double.NaN;
    }

    /// <summary>The number that the text begins with; -1 if there is none.</summary>
    private static int Whole(ref ReadOnlySpan<char> text, out int digits)
    {
        int value = 0;
        text = text.TrimStart();
        for (digits = 0; digits < Math.Min(9, text.Length) && char.IsAsciiDigit(text[digits]); digits++)
        {
            value = (10 * value) + (text[digits] - '0');
        }

        text = text[digits..];
        return digits > 0 ? value : -1;
    }

    private static bool Skip(ref ReadOnlySpan<char> text, string word)
    {
        bool found = text.StartsWith(word, StringComparison.OrdinalIgnoreCase);
        text = found ? text[word.Length..] : text;
        return found;
    }
}
