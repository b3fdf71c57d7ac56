using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tailfit.Abstractions;

/// <summary>A range cut into cells of equal width. Values beyond it belong to the cell at that end, and NaN to one of the two.</summary>
internal readonly struct Cells(double least, double most, int count)
{
    private readonly double perUnit = count / (most - least);

    public int Count => count;

    /// <summary>False if the range is too narrow or too wide to be divided.</summary>
    public bool AreDistinct => double.IsNormal(perUnit);

    /// <summary>One of the cells, cut into cells again.</summary>
    public Cells Divide(int cell, int parts) => new(least + (cell / perUnit), least + ((cell + 1) / perUnit), parts);

    /// <summary>The cell of each value, which never falls as the value rises. There must be values enough to fill a register of whole numbers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Span<int> Of(ReadOnlySpan<double> values, Span<int> space)
    {
        int width = Vector<int>.Count;
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, width);
        Span<int> cells = space[..values.Length];
        ref double first = ref MemoryMarshal.GetReference(values);
        Vector<double> origin = new(least), factor = new(perUnit);
        Vector<float> last = new(count - 1);
        ref int firstCell = ref MemoryMarshal.GetReference(cells);

        // The last register overlaps the one before it.
        nuint final = (nuint)(values.Length - width);
        for (nuint at = 0; at < final; at += (nuint)width)
        {
            InLanes(ref Unsafe.Add(ref first, at), origin, factor, last).StoreUnsafe(ref firstCell, at);
        }

        InLanes(ref Unsafe.Add(ref first, final), origin, factor, last).StoreUnsafe(ref firstCell, final);
        return cells;
    }

    // What lies below the range of whole numbers is converted to the least of them, and NaN to that or 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> InLanes(ref double first, Vector<double> origin, Vector<double> factor, Vector<float> last)
    {
        Vector<double> low = Vector.LoadUnsafe(ref first), high = Vector.LoadUnsafe(ref first, (nuint)Vector<double>.Count);
        Vector<float> place = Vector.Narrow((low - origin) * factor, (high - origin) * factor);
        return Vector.Max(Vector.ConvertToInt32Native(Vector.MinNative(place, last)), Vector<int>.Zero);
    }
}
