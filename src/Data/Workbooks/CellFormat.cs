using System.Globalization;
using System.Text;

namespace Tailfit.Data;

/// <summary>
/// What a number format makes of a stored number: a date, a clock time, a duration, or a bound such as "&lt;0.5".
/// </summary>
internal sealed class CellFormat
{
    private readonly bool isDate, isClock, isDuration, isPercentage;
    private readonly string bound = "";

    /// <param name="code">The format code of ECMA-376, part 1, 18.8.31. Only its section for positive numbers counts.</param>
    public CellFormat(string code)
    {
        StringBuilder symbols = new(), literals = new();
        for (int i = 0; i < code.Length && code[i] != ';'; i++)
        {
            if (code[i] is '"' or '[')
            {
                int end = code.IndexOf(code[i] == '"' ? '"' : ']', i + 1) is >= 0 and int close ? close : code.Length;
                ReadOnlySpan<char> inner = code.AsSpan((i + 1)..end);
                isDuration |= code[i] == '[' && !inner.IsEmpty && inner.Trim("hmsHMS").IsEmpty;
                literals.Append(code[i] == '"' ? inner : []);
                i = end;
            }
            else if (code[i] is '\\' or '_' or '*' && i + 1 < code.Length)
            {
                literals.Append(code[i++] == '\\' ? code[i] : ' ');
            }
            else
            {
                (code[i] is '<' or '>' or '≤' or '≥' ? literals : symbols).Append(char.ToLowerInvariant(code[i]));
            }
        }

        // An m is the minute beside hours or seconds, and otherwise the month. Letters after a digit's place are a unit.
        string letters = symbols.Replace("general", "0").Replace("am/pm", "").ToString().TrimStart();
        bool isNumber = letters is ['0' or '#' or '?', ..];
        isClock = !isNumber && letters.AsSpan().ContainsAny('h', 's');
        isDate = !isNumber && !isDuration && (letters.AsSpan().ContainsAny('y', 'd') || (letters.Contains('m') && !isClock));
        isPercentage = letters.Contains('%');
        bound = literals.ToString().TrimStart() is [('<' or '>' or '≤' or '≥') and char sign, ..] ? sign.ToString() : "";
    }

    public static CellFormat General { get; } = new("General");

    /// <summary>Whether the format shows a time without a date.</summary>
    public bool IsTimeAlone => (isClock || isDuration) && !isDate;

    /// <summary>A built-in format, by its number (ECMA-376, part 1, 18.8.30).</summary>
    public static CellFormat BuiltIn(int id) => id switch
    {
        9 or 10 => new("0%"),
        (>= 18 and <= 21) or (>= 32 and <= 35) or 45 or 47 => new("h:mm"),
        (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) => new("yyyy-mm-dd"),
        46 => new("[h]:mm:ss"),
        _ => General,
    };

    /// <summary>A stored number as text that reads back exactly, or as the time that it stands for.</summary>
    public SheetCell Spell(int column, double number, DateTime epoch)
    {
        // A date that shows only its time of day is still a date.
        if (number is >= 0 and < Dates.LastSerial && (isDate || IsTimeAlone))
        {
            bool timeAlone = isDuration || (isClock && number < (isDate ? 1 : Dates.FirstLikelySerial));
            return new(column, timeAlone ? SpellTime(number) : SpellDate(Dates.FromSerial(number, epoch)));
        }

        return new(column, bound + number.ToString("R", CultureInfo.InvariantCulture),
            CellTraits.Number | (isPercentage ? CellTraits.Percentage : CellTraits.None));
    }

    public static string SpellDate(DateTime time) =>
        time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    private static string SpellTime(double days)
    {
        (long minutes, long milliseconds) = Math.DivRem((long)Math.Round(days * Dates.SecondsPerDay * 1000), 60_000);
        return string.Create(CultureInfo.InvariantCulture, $"{minutes / 60:00}:{minutes % 60:00}:{milliseconds / 1000.0:00.###}");
    }
}
