using System.Runtime.InteropServices;

namespace Tailfit.Reports;

/// <summary>
/// A table with a row for each cell, written row by row and read column by column. Columns may be added at any time. Past a
/// few megabytes it moves to a temporary file.
/// </summary>
internal sealed class MapStore(long mostBytesInMemory = 1 << 25) : IDisposable
{
    private const int BlockRows = 2048;

    private readonly List<double[]> columns = [];
    private readonly List<(long Offset, int Columns)> blocks = [];
    private readonly List<int> cells = [];
    private Stream full = new MemoryStream();
    private int[]? places;
    private int row = -1;

    /// <summary>The cells that have a row, ascending. Columns are read in this order.</summary>
    public int[] Cells => field ??= Sort();

    /// <summary>Adds empty columns, and returns the number of the first.</summary>
    public int AddColumns(int count)
    {
        for (int i = 0; i < count; i++)
        {
            columns.Add(new double[BlockRows]);
            Array.Fill(columns[^1], double.NaN);
        }

        return columns.Count - count;
    }

    public void StartRow(int cell)
    {
        if (++row == BlockRows)
        {
            PutAway();
        }

        cells.Add(cell);
    }

    public void Set(int column, double value) => columns[column][row] = value;

    /// <summary>Some columns, one after another. No row may be started after this.</summary>
    public double[] Read(int first, int count)
    {
        double[] values = new double[checked(count * Cells.Length)], block = new double[BlockRows];
        for (int column = first; column < first + count; column++)
        {
            Span<double> layer = values.AsSpan((column - first) * Cells.Length, Cells.Length);
            for (int start = 0; start < layer.Length; start += BlockRows)
            {
                double[] source = start / BlockRows < blocks.Count ? Fetch(start / BlockRows, column, block) : columns[column];
                for (int i = start; i < Math.Min(layer.Length, start + BlockRows); i++)
                {
                    layer[places![i]] = source[i - start];
                }
            }
        }

        return values;
    }

    public void Dispose() => full.Dispose();

    private int[] Sort()
    {
        int[] ascending = [.. cells];
        Array.Sort(ascending);
        places = new int[ascending.Length];
        for (int i = 0; i < places.Length; i++)
        {
            places[i] = Array.BinarySearch(ascending, cells[i]);
        }

        return ascending;
    }

    private double[] Fetch(int index, int column, double[] block)
    {
        if (column >= blocks[index].Columns)
        {
            Array.Fill(block, double.NaN);
            return block;
        }

        full.Position = blocks[index].Offset + ((long)column * BlockRows * sizeof(double));
        full.ReadExactly(MemoryMarshal.AsBytes(block.AsSpan()));
        return block;
    }

    private void PutAway()
    {
        if (full is MemoryStream held && held.Length >= mostBytesInMemory)
        {
            full = TemporaryFile.Create();
            TemporaryFile.Write(full, held.GetBuffer().AsSpan(0, (int)held.Length));
        }

        blocks.Add((full.Position, columns.Count));
        foreach (double[] column in columns)
        {
            TemporaryFile.Write(full, MemoryMarshal.AsBytes(column.AsSpan()));
            Array.Fill(column, double.NaN);
        }

        row = 0;
    }
}
