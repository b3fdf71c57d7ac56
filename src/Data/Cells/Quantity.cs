using System.Globalization;

namespace Tailfit.Data;

/// <summary>Cells that hold a number together with its unit, such as "5200 h", "12.5%", or the duration "125:30:00".</summary>
internal static class Quantity
{
    /// <summary>The unit of a duration, which is read in hours.</summary>
    public const string Duration = "h:mm:ss";

    private const int LongestUnit = 16;

    /// <summary>The unit after the number in a cell; empty if the cell is anything else.</summary>
    public static ReadOnlySpan<char> UnitOf(ReadOnlySpan<char> cell)
    {
        cell = Cell.Trim(cell[Cell.BoundLength(cell)..]);
        if (cell is not [(>= '0' and <= '9') or '-' or '+' or '.' or '−', ..])
        {
            return [];
        }

        if (TryParseHours(cell, out _))
        {
            return Duration;
        }

        ReadOnlySpan<char> number = NumberOf(cell), unit = cell[number.Length..].TrimStart();
        return unit.Length is > 0 and <= LongestUnit && !unit.ContainsAny(" ,;:|") && !Words.IsCensoringMark(unit)
            && Dates.MonthOf(unit) == 0 && Numbers.TryParseEither(number, out _) ? unit : [];
    }

    /// <summary>The cell up to its unit, or the whole cell if it has none.</summary>
    public static ReadOnlySpan<char> NumberOf(ReadOnlySpan<char> cell)
    {
        for (int i = 1; i < cell.Length; i++)
        {
            bool isExponent = cell[i] is 'e' or 'E' or 'd' or 'D' && cell[(i + 1)..].TrimStart("+-") is [>= '0' and <= '9', ..];
            if ((char.IsLetter(cell[i]) && !isExponent) || cell[i] is '%' or '‰' or '°')
            {
                return cell[..i].TrimEnd();
            }
        }

        return cell;
    }

    /// <summary>Hours, minutes and seconds, in hours. Two fields would not show whether the first is hours or minutes.</summary>
    public static bool TryParseHours(ReadOnlySpan<char> cell, out double hours)
    {
        hours = 0;
        if (cell.IndexOf(':') is not (> 0 and int end)
            || cell[end..] is not [_, _, _, ':', >= '0' and <= '5', >= '0' and <= '9', ..]
            || !int.TryParse(cell[..end], NumberStyles.None, CultureInfo.InvariantCulture, out int whole)
            || !int.TryParse(cell.Slice(end + 1, 2), NumberStyles.None, CultureInfo.InvariantCulture, out int minutes)
            || !Numbers.TryParsePlain(cell[(end + 4)..], '.', out double seconds) || minutes > 59 || seconds >= 60)
        {
            return false;
        }

        hours = ((whole * 3600.0) + (minutes * 60) + seconds) / 3600;
        return true;
    }

    /// <summary>The commonest unit of a column in which most of the cells have one; otherwise null.</summary>
    public static string? UnitOf(List<Row> rows, int column)
    {
        Dictionary<string, int>? counts = null;
        int withUnit = 0, without = 0;
        foreach (Row row in rows)
        {
            CellKind kind = row.Kind(column);
            if (kind is CellKind.Text or CellKind.Number && row[column] is [.., var last] && (kind == CellKind.Text
                || !char.IsAsciiDigit(last) || row.HasUnitIn(column)) && UnitOf(row[column]) is [_, ..] unit)
            {
                string name = new(unit);
                (counts ??= [])[name] = counts.GetValueOrDefault(name) + 1;
                withUnit++;
            }
            else
            {
                without += kind is CellKind.Empty or CellKind.Missing ? 0 : 1;
            }
        }

        if (withUnit <= without)
        {
            return null;
        }

        // Labels such as 1A, 2B and 3C have many endings, and measurements few.
        (string commonest, int count) = counts!.MaxBy(pair => pair.Value);
        return 2 * count >= withUnit ? commonest : null;
    }
}
