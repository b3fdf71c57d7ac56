namespace Tailfit.Data;

/// <summary>A row whose cleaned cells are held as strings: one of a file's head, or of a format that is not delimited.</summary>
internal sealed class Row(long line, string[] cells)
{
    private CellKind[]? kinds;

    public long Line => line;

    public string[] Cells => cells;

    /// <summary>The number of cells that are not empty.</summary>
    public int Filled => cells.Count(cell => cell.Length > 0);

    /// <summary>The number of cells without the empty ones at the end.</summary>
    public int Extent => Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;

    public bool IsComment => IsCommentStart(this[0]);

    /// <summary>Whether a cell is a number or a date.</summary>
    public bool HasValue
    {
        get
        {
            int column = 0;
            while (column < cells.Length && !IsValue(column))
            {
                column++;
            }

            return column < cells.Length;
        }
    }

    public string this[int column] => column < cells.Length ? cells[column] : "";

    public static bool IsCommentStart(ReadOnlySpan<char> cell) =>
        cell is ['#', ..] or ['/', '/', ..] or ['`', '`', '`', ..] && !Words.IsMissing(cell);

    public bool IsValue(int column) => Kind(column) is CellKind.Number or CellKind.Date;

    public CellKind Kind(int column)
    {
        if (kinds is null)
        {
            kinds = new CellKind[cells.Length];
            for (int i = 0; i < kinds.Length; i++)
            {
                kinds[i] = Cell.KindOf(cells[i]);
            }
        }

        return column < kinds.Length ? kinds[column] : CellKind.Empty;
    }
}
