using System.Numerics;

namespace Tailfit.Data;

/// <summary>
/// Stores what is kept of a tile's cells when only block extremes are wanted. A cell gets a pair for each block from
/// <see cref="BlockFold{T}"/>, five values from <see cref="CellRanges{T}"/>, and last a code that was left out and how often.
/// </summary>
/// <typeparam name="T">Float or double.</typeparam>
internal sealed class TileReducer<T>(BlockAxis axis, int[] stepEnds, int mostCells) : ITileReducer<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly BlockFold<T> fold = new(axis, mostCells);
    private readonly CellRanges<T> ranges = new(mostCells);
    private readonly T[] codes = new T[mostCells], coded = new T[mostCells];

    public void Reduce(int cells, Func<T[]> next, Func<SlabReader<T>> reopen, CellStore<T> store)
    {
        // Whether an undeclared −999 is a code shows only after the last step, and by then it has been counted as a value.
        Array.Clear(codes);
        Pass(cells, next, store, hasCodes: false);
        if (FindCodes(cells))
        {
            using SlabReader<T> again = reopen();
            Pass(cells, again.Next, store, hasCodes: true);
        }

        ranges.Save(store);
        store.Add(codes, 0);
        store.Add(coded, 0);
    }

    private void Pass(int cells, Func<T[]> next, CellStore<T> store, bool hasCodes)
    {
        store.Clear();
        ranges.Start(cells);
        Array.Clear(coded);
        int step = 0;
        foreach (int end in stepEnds)
        {
            T[] slab = next();
            for (int start = 0; step < end; step++, start += cells)
            {
                if (hasCodes)
                {
                    Mask(slab.AsSpan(start, cells));
                }

                ranges.Add(slab, start);
                fold.Add(step, slab, start, cells, store);
            }
        }
    }

    private void Mask(Span<T> row)
    {
        for (int cell = 0; cell < row.Length; cell++)
        {
            if (row[cell] == codes[cell] && !T.IsZero(codes[cell]))
            {
                row[cell] = T.NaN;
                coded[cell]++;
            }
        }
    }

    private bool FindCodes(int cells)
    {
        bool found = false;
        for (int cell = 0; cell < cells; cell++)
        {
            if (Suspects.NegativeSentinel([ranges.Least(cell), ranges.Second(cell), ranges.Greatest(cell)]) is { } code && code < ranges.Greatest(cell))
            {
                (codes[cell], found) = (T.CreateTruncating(code), true);
            }
        }

        return found;
    }
}
