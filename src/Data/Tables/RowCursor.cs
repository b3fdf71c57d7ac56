namespace Tailfit.Data;

/// <summary>Goes through the rows of a table. Cells are spans, so that a long file needs no allocation per row.</summary>
internal abstract class RowCursor : IDisposable
{
    /// <summary>The line on which the current row starts, from 1.</summary>
    public long Line { get; protected set; }

    /// <summary>The number of cells in the current row.</summary>
    public int Count { get; protected set; }

    /// <summary>A cell, perhaps with padding and quotes; empty beyond the row's end.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    public abstract bool MoveNext();

    public abstract void Dispose();

    /// <summary>Whether a workbook stores the cell as a number, which is then spelled with a decimal point.</summary>
    public virtual bool IsStoredNumber(int column) => false;

    public ReadOnlySpan<char> Trimmed(int column) => Cell.Trim(this[column]);

    public bool IsEmptyFrom(int column)
    {
        while (column < Count && Trimmed(column).IsEmpty)
        {
            column++;
        }

        return column >= Count;
    }
}

/// <summary>A cursor over rows of strings.</summary>
internal sealed class ListedRows(IEnumerable<Row> rows) : RowCursor
{
    private readonly IEnumerator<Row> rows = rows.GetEnumerator();
    private Row? current;

    public override ReadOnlySpan<char> this[int column] => current![column];

    public override bool IsStoredNumber(int column) => current!.IsStoredNumber(column);

    public override bool MoveNext()
    {
        if (!rows.MoveNext())
        {
            return false;
        }

        current = rows.Current;
        (Line, Count) = (current.Line, current.Cells.Length);
        return true;
    }

    public override void Dispose() => rows.Dispose();
}
