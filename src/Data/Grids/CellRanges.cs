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
        Span<Vector<T>> row = Lanes.Of(slab, cells, start), counts = Lanes.Of(present, cells);
        Span<Vector<T>> lows = Lanes.Of(least, cells), seconds = Lanes.Of(second, cells);
        Span<Vector<T>> highs = Lanes.Of(greatest, cells), penultimates = Lanes.Of(penultimate, cells);
        for (int i = 0; i < row.Length; i++)
        {
            // Every comparison with NaN is false, so a missing value changes nothing.
            Vector<T> value = row[i], low = lows[i], high = highs[i];
            counts[i] += Vector.Equals(value, value) & Vector<T>.One;
            Vector<T> lowers = Vector.AndNot(Vector.LessThan(value, seconds[i]), Vector.Equals(value, low));
            Vector<T> raises = Vector.AndNot(Vector.GreaterThan(value, penultimates[i]), Vector.Equals(value, high));
            if (Vector.AsVectorInt32(lowers | raises) != Vector<int>.Zero)
            {
                seconds[i] = Vector.ConditionalSelect(lowers, Vector.MaxNative(value, low), seconds[i]);
                lows[i] = Vector.ConditionalSelect(lowers, Vector.MinNative(value, low), low);
                penultimates[i] = Vector.ConditionalSelect(raises, Vector.MinNative(value, high), penultimates[i]);
                highs[i] = Vector.ConditionalSelect(raises, Vector.MaxNative(value, high), high);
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
