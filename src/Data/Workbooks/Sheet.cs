namespace Tailfit.Data;

/// <summary>One sheet of a workbook, in any file format. It holds only the cells that have content.</summary>
/// <param name="Name">The name on its tab.</param>
/// <param name="IsVisible">Whether it has a tab.</param>
/// <param name="Rows">Its rows that have content, from the top. Each enumeration reads them again.</param>
/// <param name="Merges">Gives its merged cells.</param>
internal sealed record Sheet(string Name, bool IsVisible, IEnumerable<SheetRow> Rows, Func<List<MergedCells>> Merges);

/// <summary>The cells of a row that have content, from left to right.</summary>
internal sealed record SheetRow(int Line, bool IsHidden, List<SheetCell> Cells);

/// <summary>A cell as text, in a column that is counted from 0.</summary>
internal readonly record struct SheetCell(int Column, string Text, CellTraits Traits = CellTraits.None);

/// <summary>What the text of a cell does not show.</summary>
[Flags]
internal enum CellTraits
{
    None = 0,

    /// <summary>It is stored as a number, so its decimal mark is not in doubt.</summary>
    Number = 1,

    /// <summary>It is shown multiplied by 100.</summary>
    Percentage = 2,

    /// <summary>It is a formula that was never calculated.</summary>
    Uncalculated = 4,

    /// <summary>Its column is hidden.</summary>
    Hidden = 8,
}

/// <summary>Merged cells, by their first column and their first and last lines.</summary>
internal readonly record struct MergedCells(int Column, int FirstLine, int LastLine);
