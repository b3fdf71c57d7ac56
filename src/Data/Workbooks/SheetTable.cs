namespace Tailfit.Data;

/// <summary>Lays out a sheet's cells as the rows that its owner sees, and notes what the owner may not see.</summary>
internal sealed class SheetTable
{
    // A lone cell this many columns to the right of the table is no part of it. A row this far below gets a note.
    private const int FarColumns = 20, FarRows = 100;

    private readonly Sheet sheet;
    private readonly ReadOptions options;
    private readonly List<MergedCells> merges;
    private readonly List<LineTally> tallies = [];
    private readonly int width;

    public SheetTable(Sheet sheet, ReadOptions options)
    {
        (this.sheet, this.options) = (sheet, options);
        merges = [.. sheet.Merges().Where(merge => merge.LastLine > merge.FirstLine).OrderBy(merge => merge.FirstLine)];
        List<SheetRow> head = [];
        long cells = 0;
        foreach (SheetRow row in sheet.Rows.TakeWhile(_ => head.Count < Table.HeadRows && cells < Table.HeadCells))
        {
            head.Add(row);
            cells += row.Cells.Count;
        }

        width = WidthOf(head);
        List<Row> rows =
            [.. Lay(head, long.MaxValue).Where(row => row.Extent > 0).Take(Math.Max(50, Table.HeadCells / (width + 1)))];
        HasNumbers = rows.Count(row => Enumerable.Range(0, width).Any(column => MayBeNumber(row, column))) >= 2;
        Layout = LayoutFinder.Find(rows, Delimiters.Sheet, options);
    }

    public Layout Layout { get; }

    /// <summary>Whether at least two rows have a number.</summary>
    public bool HasNumbers { get; }

    /// <summary>All rows. After the last, the layout gets the notes on them.</summary>
    public IEnumerable<Row> Rows()
    {
        foreach (Row row in Lay(sheet.Rows, Layout.FirstLine))
        {
            yield return row;
        }

        Layout.Notes.AddRange(tallies.Select(tally => tally.Sentence));
    }

    private static bool MayBeNumber(Row row, int column) => row.Kind(column) == CellKind.Number
        || (Quantity.UnitOf(row[column]) is [_, ..] unit && (unit is Quantity.Duration || Words.IsUnit(new string(unit))));

    private static int WidthOf(List<SheetRow> head)
    {
        int[] counts = new int[Limits.SheetColumns];
        head.ForEach(row => row.Cells.ForEach(cell => counts[cell.Column]++));
        int last = Math.Max(Array.FindLastIndex(counts, count => count > 1), Array.FindIndex(counts, count => count > 0));
        for (int column = last + 1; column < counts.Length && column <= last + FarColumns; column++)
        {
            last = counts[column] > 0 ? column : last;
        }

        return last + 1;
    }

    private static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    private IEnumerable<Row> Lay(IEnumerable<SheetRow> rows, long firstLine)
    {
        List<(SheetCell Cell, int LastLine)> reaching = [];
        int nextMerge = 0, previous = 0;
        long laid = 0;
        foreach (SheetRow source in rows)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            bool isData = source.Line >= firstLine;
            if (source.Cells[^1].Column >= width && firstLine < long.MaxValue)
            {
                LineTally.Add(tallies, "Passed over cells to the right of the table in {rows} ({lines}).", source.Line);
            }

            if (source.Cells[0].Column >= width)
            {
                continue;
            }

            Limits.CheckCells(laid += width);
            reaching.RemoveAll(merge => merge.LastLine < source.Line);
            Row row = Spread(source, reaching, isData);

            // Only in the data does a merged cell stand for each of its rows. A name that spans two rows is one name.
            for (; nextMerge < merges.Count && merges[nextMerge].FirstLine <= source.Line; nextMerge++)
            {
                (int column, int first, int last) = merges[nextMerge];
                if (first == source.Line && column < width && row[column].Length > 0 && reaching.Count < width
                    && (isData || row.HasValue || Enumerable.Range(0, width).Any(other => MayBeNumber(row, other))))
                {
                    reaching.Add((source.Cells.Find(cell => cell.Column == column), last));
                }
            }

            if (previous >= firstLine && source.Line - previous > FarRows)
            {
                LineTally.Add(tallies, "Read on at {lines}, far below the rest. Remove what is no part of the table.", source.Line);
            }

            // In a single column, an empty row is a missing value, unless it is the lower part of a tall cell.
            for (int line = previous + 1; width == 1 && merges.Count == 0 && line < source.Line; line++)
            {
                yield return new Row(line, []);
            }

            previous = source.Line;
            yield return row;
        }
    }

    private Row Spread(SheetRow source, List<(SheetCell Cell, int LastLine)> reaching, bool isData)
    {
        string[] cells = new string[width];
        bool[] stored = new bool[width];
        Array.Fill(cells, "");
        foreach (SheetCell cell in source.Cells)
        {
            if (cell.Column < width)
            {
                (cells[cell.Column], stored[cell.Column]) = (cell.Text, cell.Traits.HasFlag(CellTraits.Number));
                Remark(isData ? cell.Traits : CellTraits.None, cell.Column, source.Line);
            }
        }

        // A merged cell covers whatever was left beneath it.
        foreach ((SheetCell cell, _) in reaching)
        {
            (cells[cell.Column], stored[cell.Column]) = (cell.Text, cell.Traits.HasFlag(CellTraits.Number));
            if (isData)
            {
                Note(cell.Column, "Read a merged cell as standing in each of its rows, and so in {rows} more ({lines}).",
                    source.Line);
            }
        }

        if (isData && source.IsHidden)
        {
            LineTally.Add(tallies, "Read {rows} that the sheet hides or filters out ({lines}). "
                + "To leave rows out, delete them or give --where.", source.Line);
        }

        return new Row(source.Line, cells) { StoredNumbers = stored };
    }

    private void Remark(CellTraits traits, int column, int line)
    {
        if (traits.HasFlag(CellTraits.Percentage))
        {
            Note(column, "Read the percentages in {rows} as fractions, so that 5% is 0.05.", line);
        }

        if (traits.HasFlag(CellTraits.Uncalculated))
        {
            Note(column, "Found {rows} with a formula but no saved value ({lines}). Open the workbook and save it again.", line);
        }

        if (traits.HasFlag(CellTraits.Hidden))
        {
            Note(column, "The sheet hides this column, but it was read like the others.", line);
        }
    }

    // Only the columns that are used matter, and they are known once the scan has begun.
    private void Note(int column, string remark, int line)
    {
        if (Layout.Used.Contains(column) && tallies.Count < 50)
        {
            LineTally.Add(tallies, $"Column {Letters(column)}: {remark}", line);
        }
    }
}
