using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tailfit.Data;

/// <summary>
/// For each cell of a tile, counts the values and keeps the two least and the two greatest that differ. Those show a code for
/// a missing value, which block extremes alone would hide.
/// </summary>
/// <typeparam name="T">Float or double.</typeparam>
internal sealed class CellRanges<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly T[] present, least, second, penultimate, greatest;
    private int cells;

    public CellRanges(int mostCells)
    {
        int length = Lanes.Padded(mostCells);
        (present, least, second, penultimate, greatest) = (new T[length], new T[length], new T[length], new T[length], new T[length]);
    }

    public void Start(int cells)
    {
        this.cells = cells;
        Array.Clear(present);
        Array.Fill(least, T.PositiveInfinity);
        Array.Fill(second, T.PositiveInfinity);
        Array.Fill(penultimate, T.NegativeInfinity);
        Array.Fill(greatest, T.NegativeInfinity);
    }

    public double Least(int cell) => double.CreateTruncating(least[cell]);

    public double Second(int cell) => double.CreateTruncating(second[cell]);

    public double Greatest(int cell) => double.CreateTruncating(greatest[cell]);

    /// <summary>Adds the row that starts at this position of a slab.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(T[] slab, int start)
    {
        (T[] counts, T[] lows, T[] seconds, T[] penultimates, T[] highs) = (present, least, second, penultimate, greatest);
        for (int i = 0, end = cells; i < end; i += Vector<T>.Count)
        {
            // Every comparison with NaN is false, so a missing value changes nothing.
            Vector<T> value = new(slab, start + i), low = new(lows, i), high = new(highs, i);
            (new Vector<T>(counts, i) + (Vector.Equals(value, value) & Vector<T>.One)).CopyTo(counts, i);
            Vector<T> lowers = Vector.AndNot(Vector.LessThan(value, new(seconds, i)), Vector.Equals(value, low));
            Vector<T> raises = Vector.AndNot(Vector.GreaterThan(value, new(penultimates, i)), Vector.Equals(value, high));
            if (Vector.AsVectorInt32(lowers | raises) != Vector<int>.Zero)
            {
                Vector.ConditionalSelect(lowers, Vector.MaxNative(value, low), new(seconds, i)).CopyTo(seconds, i);
                Vector.ConditionalSelect(lowers, Vector.MinNative(value, low), low).CopyTo(lows, i);
                Vector.ConditionalSelect(raises, Vector.MinNative(value, high), new(penultimates, i)).CopyTo(penultimates, i);
                Vector.ConditionalSelect(raises, Vector.MaxNative(value, high), high).CopyTo(highs, i);
            }
        }
    }

    /// <summary>Adds five rows to a store: the count, and then the four values in ascending order.</summary>
    public void Save(CellStore<T> store)
    {
        store.Add(present, 0);
        store.Add(least, 0);
        store.Add(second, 0);
        store.Add(penultimate, 0);
        store.Add(greatest, 0);
    }
}
