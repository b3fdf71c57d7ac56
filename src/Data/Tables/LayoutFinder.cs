namespace Tailfit.Data;

/// <summary>
/// Tells the data in a file's head from the titles, names and units above them. The longest run of rows with numbers shows
/// what each column holds. The data start at the first row that matches, and the header is sought upwards from there.
/// </summary>
internal sealed class LayoutFinder
{
    private const int HeaderReach = 8;

    private readonly char delimiter;
    private readonly ReadOptions options;
    private readonly List<Row> filled, rows;
    private readonly bool hashIsData;
    private readonly int width;
    private readonly CellKind[] kinds;
    private readonly List<Row> body;

    private LayoutFinder(List<Row> head, char delimiter, ReadOptions options)
    {
        (this.delimiter, this.options) = (delimiter, options);
        filled = HeadShape.FirstTable(head.FindAll(row => row.Line > options.Skip && row.Extent > 0));
        hashIsData = filled.Count(row => row[0] is ['#', >= '0' and <= '9', ..] && row.HasValue)
            > filled.Count(row => !row.IsComment && row.HasValue);
        rows = filled.FindAll(row => !row.IsComment || (hashIsData && row[0] is ['#', not ' ', ..] or "#"));
        HeadShape.AdmitUnits(rows, delimiter);
        body = HeadShape.LongestRun(rows);
        width = HeadShape.UsualCount(body.Count > 0 ? body : rows);
        kinds = new CellKind[width];
        for (int column = 0; column < width; column++)
        {
            kinds[column] = ColumnProfile.KindOf(body, column, options);
        }
    }

    public static Layout Find(List<Row> head, char delimiter, ReadOptions options) =>
        new LayoutFinder(head, delimiter, options).Find();

    private Layout Find()
    {
        if (rows.Count == 0 || options.HasHeader == false)
        {
            return Describe(null, null, 0);
        }

        if (options.HasHeader == true || body.Count == 0)
        {
            bool hasUnits = rows.Count > 1 && IsUnits(rows[1]) && !IsLabelWithoutValues(rows[1])
                && !(rows.Count > 2 && rows[2].Cells.SequenceEqual(rows[1].Cells));
            return Describe(rows[0], hasUnits ? rows[1] : null, hasUnits ? 2 : 1);
        }

        int first = FirstDataRow();
        Row? header = HeaderAmong(rows[..first]);
        if (header is null || (!NamesEveryColumn(header) && !NamesRequestedColumn(header)))
        {
            // A line of a legend may have enough commas to pass for a header, above the true one in a comment.
            List<Row> comments =
                [.. filled.TakeWhile(row => row != rows[first]).Where(row => row.IsComment && !(row.Line < header?.Line))
                    .Select(Uncomment)];
            Row? commented = HeaderAmong(
                comments.FindAll(row => !row.HasValue && !row.Cells.Any(cell => cell.EndsWith(':') || cell.Contains(": "))));
            header = header is null || (commented is not null && NamesEveryColumn(commented) && !IsUnits(commented)) ? commented
                : header;
        }

        IEnumerable<Row> between = filled.TakeWhile(row => row != rows[first]).Where(row => row.Line > header?.Line);
        Row? units =
            between.Select(row => row.IsComment ? Uncomment(row) : row).FirstOrDefault(row => row.Filled > 0 && IsUnits(row));
        return Describe(header, units, first);
    }

    private int FirstDataRow()
    {
        int first = rows.FindIndex(Matches);
        first = first < 0 ? rows.IndexOf(body[0]) : first;

        // Details such as "Area;12.5" may match the data by chance. A header set off from them ends them.
        int last = rows.IndexOf(body[0]) - 1;
        while (last > first + 1 && IsUnits(rows[last]))
        {
            last--;
        }

        if (last > first && width > 1 && IsHeaderAfterDetails(first, last))
        {
            return rows.IndexOf(body[0]);
        }

        if (first + 1 < rows.Count && IsNumberedHeader(rows[first], rows[first + 1]) && !HasNamesAbove(first, directly: true))
        {
            return first + 1;
        }

        while (first > 0 && IsFlawedData(first - 1))
        {
            first--;
        }

        return first;
    }

    private bool IsHeaderAfterDetails(int first, int last)
    {
        Row row = rows[last];
        if (row.Filled < width || TextsOutOfPlace(row) == 0 || rows[..first].Exists(other => other.Cells.SequenceEqual(row.Cells)))
        {
            return false;
        }

        bool setOff = row.Line > rows[last - 1].Line + 1 || rows[first..last].TrueForAll(other => other.Extent != width);
        return IsUnits(rows[last + 1]) || (setOff && !HasNamesAbove(first, directly: true))
            || (NamesRequestedColumn(row) && !rows[..first].Exists(NamesRequestedColumn));
    }

    private bool HoldsValues(int column) => kinds[column] is CellKind.Number or CellKind.Date;

    private bool IsText(Row row, int column) => row.Kind(column) == CellKind.Text && !options.Missing.Contains(row[column]);

    private int CountColumns(Func<int, bool> test)
    {
        int count = 0;
        for (int column = 0; column < width; column++)
        {
            count += test(column) ? 1 : 0;
        }

        return count;
    }

    private int ValuesInPlace(Row row) => CountColumns(column => HoldsValues(column) && row.IsValue(column));

    private int TextsOutOfPlace(Row row) => CountColumns(column => HoldsValues(column) && IsText(row, column));

    private bool Matches(Row row) => ValuesInPlace(row) > 0 && TextsOutOfPlace(row) == 0;

    private bool HasNamesAbove(int index, bool directly = false) =>
        rows[(directly ? Math.Max(0, index - 2) : 0)..index].Exists(row => !row.HasValue && CanName(row));

    // A first row with a gap or a typing error must reach the scan, which reports it, and not pass for a header.
    private bool IsFlawedData(int index)
    {
        Row row = rows[index];
        if (!HasNamesAbove(index))
        {
            return row.Cells.All(cell => Words.IsMissing(cell) || options.Missing.Contains(cell));
        }

        if ((IsUnits(row) && !IsLabelWithoutValues(row)) || NamesRequestedColumn(row)
            || (!row.Cells.Contains("1") && IsNumberedHeader(row, rows[index + 1])))
        {
            return false;
        }

        bool RecursBelow(int column) =>
            kinds[column] == CellKind.Text && IsText(row, column) && body.Exists(other => other[column] == row[column]);
        bool IsSpoiltValue(int column) =>
            HoldsValues(column)
                && (Words.HasNumber(row[column]) || Words.IsInfinite(row[column]) || Words.IsUndetected(row[column]));
        if (TextsOutOfPlace(row) == 0 || ValuesInPlace(row) > 0 || CountColumns(RecursBelow) > 0)
        {
            return true;
        }

        // Above a single column, one word in lower case is its name and not a title.
        Row above = rows[index - 1];
        bool belowName = width == 1
            && (NamesRequestedColumn(above) || (above[0] is [>= 'a' and <= 'z', ..] && !above[0].Contains(' ')));
        return above.Line == row.Line - 1 && TextsOutOfPlace(row) == 1 && (belowName || CountColumns(IsSpoiltValue) > 0);
    }

    // A group's name such as "c0" or "A" may read as a unit, but a column of text has none.
    private bool IsLabelWithoutValues(Row row) => TextsOutOfPlace(row) == 0
        && CountColumns(column => kinds[column] == CellKind.Text && IsText(row, column) && char.IsLetter(row[column][0])) > 0;

    // "site,2019,2020", or the ",0,1" of a data frame without names.
    private bool IsNumberedHeader(Row row, Row next)
    {
        if (row.IsValue(0) || !Numbers.TryParse(row[1], '.', out double start))
        {
            return false;
        }

        for (int column = 2; column < row.Extent; column++)
        {
            if (!Numbers.TryParse(row[column], '.', out double number) || number != start + column - 1)
            {
                return false;
            }
        }

        return Words.IsYear(start)
            ? row.Extent > 2 && !(Numbers.TryParse(next[1], '.', out double below) && Words.IsYear(below))
            : HoldsValues(0) && start is 0 or 1 && (row.Extent > 2 || (start == 0 && row[0].Length == 0));
    }

    private Row? HeaderAmong(List<Row> above)
    {
        List<Row> candidates = above[Math.Max(0, above.Count - HeaderReach)..].FindAll(CanName);
        int nearest = candidates.Count - 1;
        while (nearest > 0 && IsUnits(candidates[nearest]) && candidates[nearest - 1].Filled >= candidates[nearest].Filled
            && (width > 1 || candidates[nearest - 1].Line == candidates[nearest].Line - 1))
        {
            nearest--;
        }

        return nearest < 0 ? null
            : NamesRequestedColumn(candidates[nearest]) ? candidates[nearest]
            : candidates.FindLast(NamesRequestedColumn) ?? candidates[nearest];
    }

    private bool NamesEveryColumn(Row row) =>
        CountColumns(column => kinds[column] != CellKind.Empty && row[column].Length == 0) == 0
        && row.Extent <= width;

    private bool NamesRequestedColumn(Row row) => options.Columns.Any(
        name => !name.All(char.IsAsciiDigit) && row.Cells.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase));

    private bool CanName(Row row)
    {
        if (delimiter == Delimiters.Spaces)
        {
            return row.Cells.Length == width || OmitsUnits(row) || OmitsRowNames(row);
        }

        int used = CountColumns(column => kinds[column] != CellKind.Empty);
        int named = CountColumns(column => kinds[column] != CellKind.Empty && row[column].Length > 0);
        return named > 0 && (named == used || (named >= 2 && 2 * named >= used) || (used == 2 && row[0].Length == 0));
    }

    // Between spaces, the unit of a last cell such as "5200 h" is a column of its own, without a name.
    private bool OmitsUnits(Row header) => delimiter == Delimiters.Spaces && width > 2 && header.Cells.Length == width - 1
        && body.Count > 0 && body.TrueForAll(row => row[width - 1] is [_, ..] unit && Words.IsUnit(unit) && !Words.IsMissing(unit))
        && !body.TrueForAll(row => row[width - 1] is [>= 'A' and <= 'Z']);

    // R numbers the rows, and gives that column no cell in the header.
    private bool OmitsRowNames(Row header) =>
        delimiter != ',' && header.Cells.Length == width - 1 && body.Count > 1 && body[0][0] == "1" && body[1][0] == "2";

    private static bool IsUnits(Row row) =>
        !row.HasValue
            && 2 * row.Cells.Count(cell => cell.Length > 0 && Words.IsUnit(cell)) >= row.Filled + (row.Filled == 2 ? 1 : 0);

    private Row Uncomment(Row row)
    {
        string first = row[0].TrimStart('#', '/').Trim();
        string[] cells = first.Length == 0 && delimiter == Delimiters.Spaces && row.Cells.Length != width ? row.Cells[1..]
            : [first.Length == 0 && width > 1 ? row[0] : first, .. row.Cells[1..]];
        return new Row(row.Line, row[0].StartsWith('`') ? [] : cells);
    }

    private Layout Describe(Row? header, Row? units, int first)
    {
        List<Row> data = rows[first..];
        string[] names = header is null ? []
            : OmitsUnits(header) ? [.. header.Cells, ""]
            : OmitsRowNames(header) ? ["", .. header.Cells]
            : header.Cells;
        int extent = 0;
        foreach (Row row in data)
        {
            extent = Math.Max(extent, row.Extent);
        }

        int count = header is not null
            ? Math.Max(Array.FindLastIndex(names, name => name.Length > 0) + 1, Math.Min(extent, names.Length))
            : delimiter == Delimiters.Spaces ? width : extent;
        long aboveEnd = first > 0 ? Math.Max(rows[first - 1].Line, header?.Line ?? 0) : header?.Line ?? 0;
        long firstLine = header is null && data.Count > 0 ? data[0].Line : Math.Max(aboveEnd, units?.Line ?? options.Skip) + 1;
        var layout =
            new Layout(delimiter, [.. names.Take(count), .. Enumerable.Repeat("", Math.Max(0, count - names.Length))], data)
            {
                HeaderLine = header?.Line ?? 0,
                HeaderFits = header is not null && (names.Length == width || count == extent),
                Units = units,
                FirstLine = firstLine,
                UsualCount = width,
                HashIsData = hashIsData,
                Preamble = filled.FindAll(row => row.Line < firstLine),
            };
        Remark(layout, header, rows[..first].FindAll(row => row.Line != header?.Line && row != units));
        return layout;
    }

    private void Remark(Layout layout, Row? header, List<Row> passedOver)
    {
        if (passedOver.Count > 0)
        {
            var lines = new LineTally("");
            passedOver.ForEach(row => lines.Add(row.Line));
            string start = Cell.Quote(string.Join(' ', passedOver[0].Cells));
            layout.Notes.Add($"Passed over {Text.Count(lines.Count, "line")} above the data ({lines.Lines}), starting {start}.");
        }

        if (header is { HasValue: true } && options.HasHeader is null)
        {
            layout.Notes.Add(
                $"Line {header.Line} was read as column names, though it holds numbers. If it is data, give --header no.");
        }

        if (header is { HasValue: true } && options.HasHeader == true && filled.Exists(row => row.IsComment && row.Line < header.Line))
        {
            layout.Notes.Add($"Line {header.Line} was read as column names, though it holds numbers, since a line that starts with # is a comment. "
                + "If it is data, leave out --header.");
        }

        if (layout.Units is { } units && units.Cells.All(cell => cell is "" or "-"))
        {
            layout.Notes.Add($"Line {units.Line} holds only dashes, and was read as a row of units.");
        }
    }
}
