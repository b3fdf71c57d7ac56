using System.Runtime.InteropServices;

namespace Tailfit.Data;

/// <summary>
/// Takes a tile's values row by row, and gives them back cell by cell. If they do not fit its memory, they pass through a
/// temporary file that is laid out in panels: all the rows of as many cells as do fit.
/// </summary>
/// <typeparam name="T">Float or double.</typeparam>
internal sealed class CellStore<T> : IDisposable
{
    private readonly T[] memory;
    private readonly int offset, rows, cells, panelCells, heldRows;
    private readonly FileStream? file;
    private int added, loaded = -1;

    /// <param name="memory">Holds the values, from the offset on. It has room for a row, and for a cell.</param>
    /// <param name="offset">Where this store's part of the memory starts.</param>
    /// <param name="rows">How many values a cell has.</param>
    /// <param name="cells">How many cells there are.</param>
    public CellStore(T[] memory, int offset, int rows, int cells)
    {
        (this.memory, this.offset, this.rows, this.cells) = (memory, offset, rows, cells);
        panelCells = Math.Min(cells, (memory.Length - offset) / rows);
        heldRows = Math.Min(rows, (memory.Length - offset) / cells);
        file = panelCells < cells ? TemporaryFile.Create() : null;
    }

    /// <summary>Adds a row, which starts at this position of an array.</summary>
    /// <exception cref="InputException">The disk is full.</exception>
    public void Add(T[] values, int start)
    {
        int held = added++ % heldRows;
        for (int first = 0; first < cells; first += panelCells)
        {
            Array.Copy(values, start + first, memory, offset + (first * heldRows) + (held * Width(first)), Width(first));
        }

        if (file is not null && (held + 1 == heldRows || added == rows))
        {
            Flush(file, held + 1);
        }
    }

    public void Clear() => added = 0;

    /// <summary>A cell's values, after the last row. The cells are best asked for in order.</summary>
    public void Get(int cell, double[] values)
    {
        int first = cell - (cell % panelCells), width = Width(first);
        if (file is not null && loaded != first)
        {
            Seek(file, (long)first * rows);
            file.ReadExactly(Bytes(offset, rows * width));
            loaded = first;
        }

        (float[]? singles, double[]? doubles) = (memory as float[], memory as double[]);
        for (int row = 0, at = offset + cell - first; row < rows; row++, at += width)
        {
            values[row] = singles is null ? doubles![at] : singles[at];
        }
    }

    public void Dispose() => file?.Dispose();

    private static void Seek(FileStream file, long values) => file.Position = values * (typeof(T) == typeof(float) ? sizeof(float) : sizeof(double));

    private Span<byte> Bytes(int start, int length) => memory is float[] singles
        ? MemoryMarshal.AsBytes(singles.AsSpan(start, length))
        : MemoryMarshal.AsBytes((memory as double[]).AsSpan(start, length));

    private int Width(int first) => Math.Min(panelCells, cells - first);

    private void Flush(FileStream file, int held)
    {
        for (int first = 0; first < cells; first += panelCells)
        {
            Seek(file, ((long)first * rows) + ((long)(added - held) * Width(first)));
            TemporaryFile.Write(file, Bytes(offset + (first * heldRows), held * Width(first)));
        }
    }
}
