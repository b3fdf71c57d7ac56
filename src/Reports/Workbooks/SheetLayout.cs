namespace Tailfit.Reports;

/// <summary>The columns of a sheet: those of all its tables, matched by heading, without any that stays empty.</summary>
internal sealed class SheetLayout
{
    private const int MostColumns = 16_384;

    private readonly Sheet sheet;
    private readonly List<SheetColumn> all = [];
    private readonly Dictionary<(string Heading, int Repeat), SheetColumn> known = [];
    private IReadOnlyList<string> lastHeadings = [];
    private SheetColumn[] lastColumns = [];

    /// <exception cref="InputException">There are more columns than a sheet can have.</exception>
    public SheetLayout(Sheet sheet, CancellationToken cancellation)
    {
        this.sheet = sheet;
        foreach (DisplayTable table in sheet.Tables.Where(table => table.Rows.Count > 0))
        {
            cancellation.ThrowIfCancellationRequested();
            SheetColumn[] columns = ColumnsOf(table);
            RowCount += table.Rows.Count;
            foreach (IReadOnlyList<Datum> row in table.Rows)
            {
                for (int i = 0; i < columns.Length; i++)
                {
                    columns[i].Measure(row[i]);
                }
            }
        }

        Columns = all.FindAll(column => column.HasCells);
        if (Columns.Count > MostColumns)
        {
            throw new InputException($"The sheet {sheet.Name} would have {Columns.Count} columns, and a workbook allows {MostColumns}. Write CSV or JSON instead.");
        }

        for (int i = 0; i < Columns.Count; i++)
        {
            Columns[i].Place = i;
        }
    }

    public IReadOnlyList<SheetColumn> Columns { get; }

    public long RowCount { get; }

    /// <summary>The rows, with a cell for each of <see cref="Columns"/>. Each is valid until the next is asked for.</summary>
    public IEnumerable<Datum[]> Rows()
    {
        var cells = new Datum[Columns.Count];
        foreach (DisplayTable table in sheet.Tables.Where(table => table.Rows.Count > 0))
        {
            SheetColumn[] columns = ColumnsOf(table);
            Array.Clear(cells);
            foreach (IReadOnlyList<Datum> row in table.Rows)
            {
                for (int i = 0; i < columns.Length; i++)
                {
                    if (columns[i].HasCells)
                    {
                        cells[columns[i].Place] = row[i];
                    }
                }

                yield return cells;
            }
        }
    }

    // A column that is new goes before its right-hand neighbour. Two of one table with the same heading stay two.
    private SheetColumn[] ColumnsOf(DisplayTable table)
    {
        if (table.Headings.SequenceEqual(lastHeadings))
        {
            return lastColumns;
        }

        var columns = new SheetColumn[table.Headings.Count];
        Dictionary<string, int> repeats = [];
        (string Heading, int Repeat)[] keys = [.. table.Headings.Select(heading => (heading, repeats[heading] = repeats.GetValueOrDefault(heading) + 1))];
        for (int i = columns.Length - 1; i >= 0; i--)
        {
            if (!known.TryGetValue(keys[i], out SheetColumn? column))
            {
                known[keys[i]] = column = new(keys[i].Heading, holdsTimes: keys[i].Heading == sheet.TimeHeading);
                all.Insert(i + 1 < columns.Length ? all.IndexOf(columns[i + 1]) : all.Count, column);
            }

            columns[i] = column;
        }

        (lastHeadings, lastColumns) = (table.Headings, columns);
        return columns;
    }
}
