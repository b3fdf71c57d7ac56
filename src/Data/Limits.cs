namespace Tailfit.Data;

/// <summary>The largest input that is read. The manual states each figure.</summary>
internal static class Limits
{
    public const long FileBytes = 16L << 30;
    public const long WorkbookBytes = 512L << 20;
    public const long UnpackedWorkbookBytes = 2L << 30;
    public const long WorkbookTextBytes = 128L << 20;
    public const int SheetRows = 1 << 20;
    public const int SheetColumns = 1 << 14;
    public const int SheetCells = 100_000_000;
    public const int PeakLines = 1_000_000;
    public const int PeakCharacters = 100_000_000;
    public const int LineLength = 4_000_000;
    public const int Columns = 200_000;
    public const int Values = 250_000_000;
    public const int Series = 10_000_000;

    // Measurements pack to a tenth or so. Far more than that is a file made to exhaust its reader.
    private const int PackingRatio = 200;
    private const long BytesAtAnyRatio = 64L << 20;

    public static InputException Exceeded(string what, long limit, string unit, string remedy = "Split the file.") =>
        new(FormattableString.Invariant($"{what} exceeds the limit of {limit:N0} {unit}. {remedy}"));

    public static bool IsOverpacked(long packed, long unpacked) => unpacked / PackingRatio > packed;

    public static void CheckPacking(long packed, long unpacked)
    {
        if (unpacked > BytesAtAnyRatio && IsOverpacked(packed, unpacked))
        {
            throw Exceeded("The unpacked size", PackingRatio, "times the packed size",
                "If the file is sound, give it as plain text.");
        }
    }

    public static void CheckWorkbook(long bytes)
    {
        if (bytes > WorkbookBytes)
        {
            throw Exceeded("The workbook", WorkbookBytes >> 20, "MB", "Save the sheet as CSV.");
        }
    }

    /// <summary>Excel's own limits, which only a file from another program can pass.</summary>
    public static void CheckSheet(int rows, int columns)
    {
        if (rows > SheetRows || columns > SheetColumns)
        {
            throw Exceeded("The sheet", rows > SheetRows ? SheetRows : SheetColumns, rows > SheetRows ? "rows" : "columns",
                "Save the data as CSV.");
        }
    }

    public static void CheckCells(long cells)
    {
        if (cells > SheetCells)
        {
            throw Exceeded("The table's extent, rows times columns,", SheetCells, "cells",
                "Delete the cells far to its right, or save it as CSV.");
        }
    }

    /// <summary>WATSTORE and NRFA files of peaks are held in memory as text.</summary>
    public static void CheckPeaks(int lines, long characters)
    {
        if (lines > PeakLines || characters > PeakCharacters)
        {
            throw Exceeded("This file of peaks", lines > PeakLines ? PeakLines : PeakCharacters,
                lines > PeakLines ? "lines" : "characters");
        }
    }

    public static void CheckColumns(int count, long line)
    {
        if (count > Columns)
        {
            throw Exceeded($"Line {line}", Columns, "columns", "Put the values one below the other.");
        }
    }
}
