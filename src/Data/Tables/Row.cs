namespace Tailfit.Data;

/// <summary>A row whose cleaned cells are held as strings: one of a file's head, or of a format that is not delimited.</summary>
internal sealed class Row(long line, string[] cells)
{
    private CellKind[]? kinds;
    private bool[]? withUnit;

    public long Line => line;

    public string[] Cells => cells;

    /// <summary>Which cells a workbook stores as numbers, and not as text.</summary>
    public bool[] StoredNumbers { get; init; } = [];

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

    public bool IsStoredNumber(int column) => column < StoredNumbers.Length && StoredNumbers[column];

    /// <summary>Whether a cell counts as a number because it has a unit, as the rest of its column has.</summary>
    public bool HasUnitIn(int column) => withUnit is not null && column < withUnit.Length && withUnit[column];

    /// <summary>Lets a cell such as "5200 h" count as a number.</summary>
    public void AdmitUnit(int column)
    {
        if (Kind(column) == CellKind.Text && !Quantity.UnitOf(cells[column]).IsEmpty)
        {
            (kinds![column], (withUnit ??= new bool[cells.Length])[column]) = (CellKind.Number, true);
        }
    }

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
