using System.Globalization;

namespace Tailfit.Data;

/// <summary>
/// Reads the time of each row. Whether 01/02/2024 has the day or the month first may show only in a later row, so times are
/// kept as written, packed into a number, and become dates after the last row.
/// </summary>
internal sealed class TimeColumn(Table table, List<int> columns, ReadOptions options)
{
    // Between year, month, day, hour, minute and second, when each has a column.
    private const string Joints = "-- ::";

    private readonly char[] joined = new char[128];
    private bool? dayFirst = options.DayFirst;
    private string? firstOpen, firstSerial, firstYear;

    /// <summary>Whether the times are bare years, which say nothing of how complete a year is.</summary>
    public bool HasYearsOnly => firstYear is not null;

    /// <summary>Gives the current row's packed time. Returns what is wrong with it, or null.</summary>
    public string? Read(RowCursor rows, out double packed)
    {
        ReadOnlySpan<char> text = columns.Count == 1 ? rows.Trimmed(columns[0]) : Join(rows);
        packed = 0;
        if (!TryParse(text, rows.Line, out WrittenDate date))
        {
            return $"{Place(text, rows.Line)} is not a date. Write it as in 2024-01-31, or name another column with --time.";
        }

        if (date.Year < 0)
        {
            return $"{Place(text, rows.Line)} does not show its century, or which number is the year. "
                + "Write years with four digits.";
        }

        bool asWritten = Dates.Exists(date.Year, date.Month, date.Day), exchanged = Dates.Exists(date.Year, date.Day, date.Month);
        if (date.OrderIsOpen && asWritten != exchanged)
        {
            dayFirst ??= exchanged;
        }
        else if (date.OrderIsOpen && date.Month != date.Day)
        {
            firstOpen ??= Place(text, rows.Line);
        }

        if (!(date.OrderIsOpen && dayFirst == true ? exchanged : asWritten))
        {
            return Place(text, rows.Line) + (date.OrderIsOpen && (asWritten || exchanged)
                ? $" is not a date with the {(dayFirst == true ? "day" : "month")} first. "
                    + "Use one order throughout, and check --date-order."
                : " is not a date in the calendar. Correct it.");
        }

        packed = (((((date.Year * 100L) + date.Month) * 100) + date.Day) * Dates.SecondsPerDay) + date.Second;
        packed = date.OrderIsOpen ? -packed : packed;
        return null;
    }

    /// <summary>After the last row: objects to dates that stayed ambiguous, and remarks on those that needed an assumption.</summary>
    public void Conclude(List<string> notes)
    {
        if (firstOpen is not null && dayFirst is null)
        {
            throw new InputException($"{firstOpen} may have the day or the month first, and no other date shows which. "
                + "Give --date-order dmy or --date-order mdy.");
        }

        if (firstYear is not null && (firstSerial is not null || (options.Maxima ?? options.Minima) is not (null or TimeBlock.Year)))
        {
            throw new InputException($"{firstYear} is only a year, which does not place the row in a block. Give whole dates.");
        }

        if (firstSerial is not null)
        {
            notes.Add($"{firstSerial} and its like were read as spreadsheet dates, "
                + $"which count days from {CellFormat.SpellDate(table.Epoch)}.");
        }
    }

    /// <summary>The seconds from the start of year 1 to a packed time.</summary>
    public double Unpack(double packed)
    {
        (long date, long second) = Math.DivRem((long)Math.Abs(packed), Dates.SecondsPerDay);
        (int year, int month, int day) = ((int)(date / 10000), (int)(date / 100 % 100), (int)(date % 100));
        DateOnly exact = packed < 0 && dayFirst == true ? new(year, day, month) : new(year, month, day);
        return ((long)exact.DayNumber * Dates.SecondsPerDay) + second;
    }

    private bool TryParse(ReadOnlySpan<char> text, long line, out WrittenDate date)
    {
        // A year that has been through a column of decimals: 2024.0.
        if (text is [_, _, _, _, '.' or ',', '0', ..] && !text[5..].ContainsAnyExcept('0'))
        {
            text = text[..4];
        }

        if (Dates.TryParseCompact(text, out date))
        {
            firstYear ??= text.Length == 4 ? Place(text, line) : null;
            return true;
        }

        if (text.Length > 9 && text[8] is ' ' or 'T' && Dates.TryParseCompact(text[..8], out _))
        {
            Span<char> spelled = stackalloc char[joined.Length];
            return spelled.TryWrite($"{text[..4]}-{text[4..6]}-{text[6..]}", out int length)
                && Dates.TryParse(spelled[..length], out date);
        }

        // A date such as 20240131 that has been through a spreadsheet as a number: 20240131.0, or 2.0240131E+07.
        if (text.Length >= 8 && text[4] is not ('-' or '/') && Numbers.TryParseEither(text, out double number)
            && number is >= 1e7 and < 1e12 && double.IsInteger(number))
        {
            return Dates.TryParseCompact(number.ToString("F0", CultureInfo.InvariantCulture), out date);
        }

        if (!Numbers.TryParsePlain(text, '.', out double serial) && !Numbers.TryParsePlain(text, ',', out serial))
        {
            return Dates.TryParse(text, out date);
        }

        if (serial is < Dates.FirstLikelySerial or >= 100_000)
        {
            return false;
        }

        firstSerial ??= Place(text, line);
        DateTime time = Dates.FromSerial(serial, table.Epoch);
        date = new WrittenDate(time.Year, time.Month, time.Day, (int)time.TimeOfDay.TotalSeconds, false);
        return true;
    }

    private string Place(ReadOnlySpan<char> text, long line) => $"Line {line}: {Cell.Quote(text)} in {table.Layout.List(columns)}";

    private ReadOnlySpan<char> Join(RowCursor rows)
    {
        bool parts = rows.Trimmed(columns[0]).Length <= 4;
        string century = rows.Trimmed(columns[0]).Length == 2 ? table.Convention.Century ?? "" : "";
        century.CopyTo(joined);
        int length = century.Length;
        for (int i = 0; i < columns.Count; i++)
        {
            // Where joined files change their columns, some parts have no minutes.
            ReadOnlySpan<char> cell = rows.Trimmed(columns[i]) is [] && i >= 4 ? "0" : rows.Trimmed(columns[i]);
            if (cell.IsEmpty || i > Joints.Length || !cell.TryCopyTo(joined.AsSpan(length..^4)))
            {
                return cell[..0];
            }

            length += cell.Length;
            joined[length] = parts && i < Joints.Length ? Joints[i] : ' ';
            length = Math.Min(length + 1, joined.Length - 4);
        }

        // An hour without minutes needs them to be seen as a time.
        bool hourAlone = columns.Count == (parts ? 4 : 2) && rows.Trimmed(columns[^1]).Length <= 2;
        ":0".CopyTo(joined.AsSpan(length - 1));
        return joined.AsSpan(0, hourAlone ? length + 1 : length - 1);
    }
}
