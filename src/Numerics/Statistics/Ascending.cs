using System.Buffers;

namespace Tailfit.Numerics;

/// <summary>Values in ascending order: the given ones if they already are, and otherwise a sorted copy in borrowed memory.</summary>
internal readonly ref struct Ascending
{
    private readonly double[]? borrowed;

    /// <exception cref="InputException">Values that need sorting are not all finite.</exception>
    public Ascending(ReadOnlySpan<double> values)
    {
        Values = values;
        if (!SpanKernels.IsAscending(values))
        {
            borrowed = ArrayPool<double>.Shared.Rent(values.Length);
            SortKernel.Sort(values, borrowed.AsSpan(0, values.Length));
            Values = borrowed.AsSpan(0, values.Length);
        }
    }

    public ReadOnlySpan<double> Values { get; }

    public void Dispose()
    {
        if (borrowed is not null)
        {
            ArrayPool<double>.Shared.Return(borrowed);
        }
    }
}
