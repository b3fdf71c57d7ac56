using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tailfit.Abstractions;

/// <summary>A range cut into cells of equal width. Values beyond it belong to the cell at that end, and NaN to the first.</summary>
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
        for (int i = 0; i < values.Length; i += width)
        {
            nuint at = (nuint)Math.Min(i, values.Length - width);
            Vector<double> low = Vector.LoadUnsafe(ref first, at), high = Vector.LoadUnsafe(ref first, at + (nuint)Vector<double>.Count);
            Vector<float> place = Vector.Narrow((low - origin) * factor, (high - origin) * factor);
            place &= Vector.GreaterThan<float>(place, Vector<float>.Zero);
            Vector.ConvertToInt32Native(Vector.MinNative(place, last)).StoreUnsafe(ref MemoryMarshal.GetReference(cells), at);
        }

        return cells;
    }
}
