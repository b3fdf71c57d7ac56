namespace Tailfit.Data;

/// <summary>Reads named columns row by row, with the same care for numbers, comments and totals as a series gets.</summary>
internal static class TableRows
{
    /// <summary>The position of a column, whose name in the file may have a unit after it; −1 if there is none.</summary>
    public static int IndexOf(Layout layout, string name) => layout.IndexOf(name) is >= 0 and int column ? column
        : Array.FindIndex(layout.Names, own => ColumnNames.WithoutUnit(own).Replace(' ', '_').Equals(name, StringComparison.OrdinalIgnoreCase));

    public static List<InputRow> Read(Table table, IReadOnlyList<string> numbers, IReadOnlyList<string> texts, ReadOptions options, ICollection<string> notes)
    {
        using RowCursor rows = table.Rows;
        Layout layout = table.Layout;
        RefuseIdle(options);
        int Find(string name) => IndexOf(layout, name) is >= 0 and int column ? column : ColumnNames.Find(layout, name, "this procedure");
        NumberColumn[] columns = [.. numbers.Select(name => new NumberColumn(table, Find(name), options))];
        int[] worded = [.. texts.Select(Find)];
        var filter = new RowFilter(table, columns[0].Index, options);
        List<InputRow> read = [];
        while (rows.MoveNext())
        {
            options.Cancellation.ThrowIfCancellationRequested();
            if (rows.Line >= layout.FirstLine && !rows.IsEmptyFrom(0) && filter.IsData() && filter.IsSelected())
            {
                _ = read.Count < Limits.SheetRows ? true : throw Limits.Exceeded("A table that is read by rows", Limits.SheetRows, "rows");
                read.Add(new(rows.Line, Array.ConvertAll(columns, column => Number(rows, column)), Array.ConvertAll(worded, column => Cell.Clean(rows[column]))));
            }
        }

        foreach (string note in layout.Notes.Concat(filter.Notes).Concat(columns.Select(column => column.Conclude()).OfType<string>()))
        {
            notes.Add(note);
        }

        return read.Count > 0 ? read : throw new InputException(filter.NothingSelected ?? $"There are no rows of data below the column names ({layout.ListAll()}).");
    }

    private static double Number(RowCursor rows, NumberColumn column)
    {
        ReadOnlySpan<char> cell = rows.Trimmed(column.Index);
        return column.TryRead(cell, rows.Line, out double value) ? value
            : Words.IsInfinite(cell) ? (cell[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity)
            : throw new InputException(column.Objection(cell, rows.Line));
    }

    private static void RefuseIdle(ReadOptions options)
    {
        string[] honoured =
        [
            nameof(options.By), nameof(options.Where), nameof(options.Sheet), nameof(options.Missing), nameof(options.Delimiter), nameof(options.DecimalMark),
            nameof(options.Encoding), nameof(options.Skip), nameof(options.HasHeader), nameof(options.Cancellation),
        ];
        if (GivenOptions.FlagsBeyond(options, honoured) is [_, ..] idle)
        {
            throw new InputException($"The procedure knows this table by its column names, and does not take {idle} with it. Leave that out.");
        }
    }
}
