using System.Runtime.CompilerServices;

namespace Tailfit.Data;

/// <summary>Reads a table in one pass into the builders of its series.</summary>
internal sealed class Scanner
{
    private readonly Layout layout;
    private readonly RowCursor rows;
    private readonly RowFilter filter;
    private readonly Groups groups;
    private readonly ObservationReader observations;
    private readonly NumberColumn[] columns;
    private readonly bool paired, simple, oneSeries;
    private readonly int usualCount;
    private readonly string?[] firstInGroupColumn;
    private long lastDataLine, emptyRows;

    public Scanner(Table table, ReadOptions options, bool paired = false)
    {
        (layout, rows, this.paired) = (table.Layout, table.Rows, paired);
        if (layout.Head.Count == 0)
        {
            throw new InputException(layout.HasHeader
                ? $"There are no rows of data below the column names ({layout.ListAll()})."
                : "There are no data: the file is empty, or holds only comments and skipped lines.");
        }

        Plan = new Plan(table, options, paired);
        columns = new NumberColumn[Plan.Values.Count];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = new NumberColumn(table, Plan.Values[i], options);
        }

        string[] labels = Plan.Pool ? ["value"] : Plan.Upper >= 0 ? [$"{columns[0].Label} to {layout.Label(Plan.Upper)}"]
            : [.. columns.Select(column => column.Label)];
        filter = new RowFilter(table, Plan, options);
        groups = new Groups(Plan.By, labels);
        observations = new ObservationReader(table, Plan, options, Store);
        simple = observations.IsSimple && !Plan.PoolsAllCells;
        oneSeries = paired || (Plan.By.Count == 0 && labels.Length == 1);
        usualCount = layout.UsualCount <= layout.Names.Length || layout.Delimiter == Delimiters.Fixed ? layout.UsualCount : -1;
        firstInGroupColumn = new string?[Plan.PossibleGroups.Count];
    }

    public Plan Plan { get; }

    public ValueStore Store { get; } = new();

    public List<SeriesBuilder> Series => groups.Series;

    public TimeColumn? Times => observations.Times;

    /// <summary>Reads every row, and adds what concerns the whole file to the layout's notes.</summary>
    public void Run()
    {
        while (ReadBlock())
        {
        }

        if (lastDataLine == 0)
        {
            throw new InputException(filter.NothingSelected ?? "There are no rows of data. " + string.Join(' ', filter.Notes));
        }

        layout.Notes.AddRange(filter.Notes);
        layout.Notes.AddRange(columns.Concat(observations.OwnColumns).Select(column => column.Conclude()).OfType<string>().ToArray().Take(3));
        Times?.Conclude(layout.Notes);
    }

    // In blocks, so that the runtime can swap in optimized code while a long file is read.
    private bool ReadBlock()
    {
        for (int i = 0; i < 256; i++)
        {
            if (!rows.MoveNext())
            {
                return false;
            }

            if (rows.Line >= layout.FirstLine)
            {
                ReadRow();
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadRow()
    {
        NumberColumn first = columns[0];
        ReadOnlySpan<char> cell = rows[first.Index];
        bool plain = Numbers.TryParsePlain(cell, first.Mark, out double value);
        bool usual = plain && rows.Count == usualCount && (first.Index == 0 || rows[0] is not ['#' or '/' or <= '"', ..]);
        if ((!usual && !IsData()) || (filter.Selects && !filter.IsSelected()))
        {
            return;
        }

        int start = groups.Find(rows);
        if (emptyRows > 0 || firstInGroupColumn.Length > 0)
        {
            Watch();
        }

        lastDataLine = rows.Line;
        bool done = plain && simple && first.Accept(cell, value, rows.Line);
        if (done)
        {
            Series[start].Add(value, Store);
        }

        if (!done || columns.Length > 1)
        {
            ReadCells(start, done ? 1 : 0);
        }
    }

    private bool IsData()
    {
        if (!rows.IsEmptyFrom(0))
        {
            return filter.IsData();
        }

        // In a single column, an empty row between values is a missing value.
        emptyRows += layout.Names.Length == 1 && lastDataLine > 0 ? 1 : 0;
        return false;
    }

    private void ReadCells(int start, int from)
    {
        int count = Plan.PoolsAllCells ? rows.Count : columns.Length;
        for (int i = from; i < count; i++)
        {
            NumberColumn column = columns[Plan.PoolsAllCells ? 0 : i];
            SeriesBuilder series = Series[Plan.Pool ? start : start + i];
            ReadOnlySpan<char> cell = rows.Trimmed(Plan.PoolsAllCells ? i : column.Index);
            if (simple && Numbers.TryParsePlain(cell, column.Mark, out double value) && column.Accept(cell, value, rows.Line))
            {
                series.Add(value, Store);
            }
            else if (!(Plan.PoolsAllCells && cell.IsEmpty) && series.Details?.Error is null)
            {
                ReadCell(column, cell, series);
            }
        }
    }

    private void ReadCell(NumberColumn column, ReadOnlySpan<char> cell, SeriesBuilder series)
    {
        int before = series.Count;
        if (observations.Read(column, cell, series) is { } error)
        {
            series.Fail(oneSeries ? throw new InputException(error) : error);
        }

        if (paired && series.Count == before)
        {
            series.Add(series.Details is { Censored.Count: > 0 }
                ? throw new InputException($"Line {rows.Line}: the value in {column.Label} is censored, and paired values must be exact.")
                : double.NaN, Store);
        }
    }

    private void Watch()
    {
        for (; emptyRows > 0; emptyRows--)
        {
            Series[0].AddMissing(SeriesBuilder.NoValue, rows.Line - emptyRows);
        }

        for (int i = 0; i < firstInGroupColumn.Length; i++)
        {
            int column = Plan.PossibleGroups[i];
            if (column >= 0 && rows.Trimmed(column) is var cell && !cell.SequenceEqual(firstInGroupColumn[i] ??= new string(cell)))
            {
                string name = ColumnNames.Argument(layout, column);
                layout.Notes.Add($"{layout.Label(column)} looks like a grouping column, but all rows were read as one series. "
                    + $"Give --by {name} for a series of each group, or --where {name}=VALUE for one of them.");
                Plan.PossibleGroups[i] = -1;
            }
        }
    }
}
