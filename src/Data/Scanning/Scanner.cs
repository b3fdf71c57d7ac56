using System.Runtime.CompilerServices;

namespace Tailfit.Data;

/// <summary>Reads a table in one pass into the builders of its series.</summary>
internal sealed class Scanner : IDisposable
{
    private readonly Layout layout;
    private readonly RowCursor rows;
    private readonly RowFilter filter;
    private readonly Groups groups;
    private readonly ObservationReader observations;
    private readonly NumberColumn[] columns;
    private readonly bool paired, oneSeries;
    private readonly int usualCount;
    private readonly string?[] firstInGroupColumn;
    private long emptyRows;
    private int watched;
    private bool hasData, simple;

    public Scanner(Table table, ReadOptions options, bool paired, Spooling spooling)
    {
        (layout, rows, this.paired) = (table.Layout, table.Rows, paired);
        if (layout.Head.Count == 0)
        {
            throw new InputException(layout.HasHeader
                ? $"There are no rows of data below the column names ({layout.ListAll()})."
                : "There are no data: the file is empty, or holds only comments and skipped lines.");
        }

        (Plan, Store) = (new Plan(table, options, paired), new ValueStore(options.Cancellation));
        columns = new NumberColumn[Plan.Values.Count];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = new NumberColumn(table, Plan.Values[i], options);
        }

        string[] labels = Labels = Plan.Pool ? ["value"] : Plan.Upper >= 0 ? [$"{columns[0].Label} to {layout.Label(Plan.Upper)}"]
            : columns.Length == 1 && table.Convention.Station is { } station && Plan.By.Count == 0 ? [station]
            : [.. columns.Select(column => column.Label)];
        filter = new RowFilter(table, Plan, options);
        observations = new ObservationReader(table, Plan, options, Store);

        // The empty rows of a single column go to the first series, which must therefore stay in memory.
        groups = new Groups(Plan.By, labels, endsWithBatch: options.Batch is not null, Store, Log, layout.Names.Length > 1 ? spooling : null);
        simple = IsSimple();
        oneSeries = paired || (Plan.By.Count == 0 && labels.Length == 1);
        usualCount = layout.UsualCount <= layout.Names.Length || layout.HasFixedCells ? layout.UsualCount : -1;
        firstInGroupColumn = new string?[Plan.PossibleGroups.Count];
        watched = Plan.PossibleGroups.Count + Plan.PossibleMarks.Count;
    }

    public Plan Plan { get; }

    public ValueStore Store { get; }

    /// <summary>What the series of one group are called among themselves.</summary>
    public string[] Labels { get; }

    public Groups Groups => groups;

    /// <summary>The value columns.</summary>
    public IReadOnlyList<NumberColumn> Columns => columns;

    public TimeColumn? Times => observations.Times;

    public RowLog Log => observations.Log;

    private List<SeriesBuilder> Series => groups.Series;

    /// <summary>Reads every row, and adds what concerns the whole file to the layout's notes.</summary>
    public void Run()
    {
        while (ReadBlock(rows is not (ListedRows or RealignedRows) && IsPlainRun()))
        {
            // The log of rows turns itself off in a long file.
            simple = simple || IsSimple();
        }

        if (!hasData)
        {
            throw new InputException(filter.NothingSelected ?? "There are no rows of data. " + string.Join(' ', filter.Notes));
        }

        layout.Notes.AddRange(filter.Notes);
        layout.Notes.AddRange(
            columns.Concat(observations.OwnColumns).Select(column => column.Conclude()).OfType<string>().ToArray().Take(3));
        layout.Notes.AddRange(columns.Select(column => column.Conversion).OfType<string>().Take(3));
        if (Plan.Pool && columns.Select(column => column.Unit).OfType<string>().Distinct().ToArray() is [_, _, ..] units)
        {
            layout.Notes.Add($"The pooled columns have several units ({Layout.Join(units)}), but no value was converted.");
        }

        observations.Conclude();
    }

    public void Dispose() => groups.Dispose();

    // In blocks, so that the runtime can swap in optimized code while a long file is read.
    private bool ReadBlock(bool plain)
    {
        if (plain)
        {
            return ReadPlainBlock();
        }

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

    private bool IsSimple() => observations.IsSimple && !Plan.PoolsAllCells && Array.TrueForAll(columns, column => column.IsPlain);

    private bool IsPlainRun() =>
        simple && columns.Length == 1 && Plan.By.Count <= 1 && !filter.HasConditions && hasData && watched == 0;

    // The kernel for long files: what ReadRow does for a usual row of one value, without virtual calls or a group's look-up.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool ReadPlainBlock()
    {
        var text = (DelimitedRows)rows;
        NumberColumn column = columns[0];
        int by = Plan.By.Count == 0 ? -1 : Plan.By[0], index = column.Index, label = filter.LabelColumn;
        SeriesBuilder series = Series[groups.LastStart];
        string key = groups.LastKey ?? "";
        for (int i = 0; i < 1024; i++)
        {
            if (!text.MoveNext())
            {
                return false;
            }

            ReadOnlySpan<char> cell = text[index];
            if (text.Count == usualCount && emptyRows == 0 && Numbers.TryParsePlain(cell, column.Mark, out double value)
                && (by < 0 || IsKey(text[by], key)) && (by == 0 || index == 0 || !MayBeComment(text[0]))
                && (label < 0 || text[label] is [>= '0' and <= '9', ..]) && column.Accept(cell, value, text.Line))
            {
                series.Add(value, Store);
            }
            else
            {
                ReadRow();
                (series, key) = (Series[groups.LastStart], groups.LastKey ?? "");
            }
        }

        return true;
    }

    // Keys are short, and a loop beats a call.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsKey(ReadOnlySpan<char> cell, string key)
    {
        if (cell.Length != key.Length)
        {
            return false;
        }

        int difference = 0;
        for (int i = 0; i < cell.Length; i++)
        {
            difference |= cell[i] ^ key[i];
        }

        return difference == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayBeComment(ReadOnlySpan<char> first) => first is ['#' or '/' or <= '"', ..];

    private void ReadRow()
    {
        NumberColumn first = columns[0];
        ReadOnlySpan<char> cell = rows[first.Index];
        bool plain = Numbers.TryParsePlain(cell, first.Mark, out double value);
        bool usual = plain && rows.Count == usualCount && (first.Index == 0 || !MayBeComment(rows[0]));
        if ((!usual && !IsData()) || (filter.Selects && !filter.IsSelected()))
        {
            return;
        }

        int start = groups.Find(rows);
        if (emptyRows > 0 || watched > 0)
        {
            Watch();
        }

        hasData = true;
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
        emptyRows += layout.Names.Length == 1 && hasData ? 1 : 0;
        return false;
    }

    private void ReadCells(int start, int from)
    {
        int count = Plan.PoolsAllCells ? rows.Count : columns.Length;
        for (int i = from; i < count; i++)
        {
            NumberColumn column = columns[Plan.PoolsAllCells ? 0 : i];
            SeriesBuilder series = Series[Plan.Pool ? start : start + i];
            ReadOnlySpan<char> cell = rows.Trimmed(column.Position = Plan.PoolsAllCells ? i : column.Index);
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
                ? throw new InputException(
                    $"Line {rows.Line}: the value in {column.Label} is censored, and paired values must be exact.")
                : double.NaN, Store);
        }
    }

    private void Watch()
    {
        for (; emptyRows > 0; emptyRows--)
        {
            Series[0].AddMissing(SeriesBuilder.NoValue, rows.Line - emptyRows);
        }

        for (int i = Plan.PossibleMarks.Count - 1; i >= 0; i--)
        {
            int column = Plan.PossibleMarks[i];
            if (rows.Trimmed(column) is [_, ..] mark && (Words.IsCensoringMark(mark) || Words.IsNondetectFlag(mark)
                || (Plan.Profile(column).IsNamedAsStatus && !Words.IsMissing(mark))))
            {
                string name = ColumnNames.Argument(layout, column);
                layout.Notes.Add($"{layout.Label(column)} has {Cell.Quote(mark)} on line {rows.Line}, but was not used: every value "
                    + $"counts as observed. Give --censored {name} if it marks right-censored values, or --left-censored {name}.");
                Plan.PossibleMarks.RemoveAt(i);
                watched--;
            }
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
                watched--;
            }
        }
    }
}
