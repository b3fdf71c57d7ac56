namespace Tailfit.Data;

/// <summary>Prepares a file's head for the search for its layout.</summary>
internal static class HeadShape
{
    /// <summary>
    /// Whether a row without values has at least two of these names, and half of them: the header of a like table.
    /// </summary>
    public static bool IsLikeHeader(Row row, string[] names)
    {
        if (row.Filled < 2 || row.HasValue)
        {
            return false;
        }

        HashSet<string> own = [.. row.Cells.Select(cell => cell.TrimStart('#', ' '))];
        string[] filled = [.. names.Select(name => name.TrimStart('#', ' ')).Where(name => name.Length > 0).Distinct()];
        int shared = filled.Count(own.Contains);
        return shared >= 2 && 2 * shared >= filled.Length;
    }

    /// <summary>
    /// The rows before a second header with other columns. Files that were joined are judged by the first, which would otherwise
    /// pass for a title if a later one is longer.
    /// </summary>
    public static List<Row> FirstTable(List<Row> rows)
    {
        int data = rows.FindIndex(row => !row.IsComment && row.HasValue && row.Filled > 1);
        for (int i = data + 1; data > 0 && i < rows.Count; i++)
        {
            // The header is among the few rows above the data, with its units or widths.
            for (int above = Math.Max(0, data - 3); above < data && !rows[i].HasValue; above++)
            {
                Row header = rows[above];
                if (header.Cells.Length >= rows[data].Extent && !header.HasValue && !header.Cells.Any(Words.IsColumnWidth)
                    && IsLikeHeader(rows[i], header.Cells) && !rows[i].Cells.SequenceEqual(header.Cells)
                    && !rows[i][0].StartsWith("# ", StringComparison.Ordinal) && rows[i][0] != "#")
                {
                    return rows[..i];
                }
            }
        }

        return rows;
    }

    /// <summary>Lets the cells of each column of quantities, such as "5200 h", count as numbers.</summary>
    public static void AdmitUnits(List<Row> rows, char delimiter)
    {
        for (int column = 0; rows.Count > 1
            && column < Math.Max(rows[^1].Cells.Length, rows[rows.Count / 2].Cells.Length); column++)
        {
            if (Quantity.UnitOf(rows, column) is not { } unit)
            {
                continue;
            }

            // Times of day are no measurements, and under a header of two words, "5200 h" is two cells.
            int first = rows.FindIndex(row => !Quantity.UnitOf(row[column]).IsEmpty);
            bool admits = unit == Quantity.Duration
                ? AreDurations(rows, column)
                : delimiter != Delimiters.None || !rows[first][0].Contains(' ')
                    || (first > 0 && rows[first - 1][0].Count(' ') != 1 && (unit == "s" || Words.StatusOf(unit) == Status.Unknown));
            for (int i = first; admits && i < rows.Count; i++)
            {
                rows[i].AdmitUnit(column);
            }
        }
    }

    // A clock stays below 24 hours, and either stands beside a date or mostly goes forward.
    private static bool AreDurations(List<Row> rows, int column)
    {
        double[] hours = [.. rows.Select(row => Quantity.TryParseHours(row[column], out double own) ? own : -1).Where(own => own >= 0)];
        bool hasDate = Enumerable.Range(0, rows[^1].Cells.Length).Any(other => rows[^1].Kind(other) == CellKind.Date);
        int falls = hours.Zip(hours.Skip(1)).Count(pair => pair.Second < pair.First);
        return hours.Any(own => own > 24) || (!hasDate && 4 * falls >= hours.Length && 4 * falls <= 3 * hours.Length);
    }

    /// <summary>The longest run of rows that each have a value.</summary>
    public static List<Row> LongestRun(List<Row> rows)
    {
        int start = 0, bestStart = 0, bestEnd = 0;
        for (int i = 0; i < rows.Count; i++)
        {
            if (!rows[i].HasValue)
            {
                start = i + 1;
            }
            else if (i + 1 - start >= bestEnd - bestStart)
            {
                (bestStart, bestEnd) = (start, i + 1);
            }
        }

        return rows[bestStart..bestEnd];
    }

    /// <summary>The number of cells that most of the rows have.</summary>
    public static int UsualCount(List<Row> rows)
    {
        int most = 0, usual = 0;
        foreach (Row row in rows)
        {
            most = Math.Max(most, row.Cells.Length);
        }

        int[] tally = new int[most + 1];
        foreach (Row row in rows)
        {
            tally[row.Cells.Length]++;
        }

        for (int count = 0; count <= most; count++)
        {
            usual = tally[count] >= tally[usual] ? count : usual;
        }

        return usual;
    }
}
