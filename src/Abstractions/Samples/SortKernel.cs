using System.Numerics;
using System.Runtime.InteropServices;

namespace Tailfit.Abstractions;

/// <summary>
/// Sorts finite values several times faster than a comparison sort, which would be most of an L-moment fit.
/// Short runs are sorted in registers, by ranks or by a network, and long ones are first dealt into buckets by value.
/// </summary>
internal static class SortKernel
{
    /// <exception cref="InputException">A value is not finite.</exception>
    public static void Sort(ReadOnlySpan<double> values, Span<double> sorted)
    {
        if (values.Length > RankKernel.Longest)
        {
            BucketKernel.Sort(values, sorted);
            return;
        }

        if (NetworkKernel.Suits(values.Length))
        {
            NetworkKernel.Sort(values, sorted);
        }
        else
        {
            RankKernel.Sort(values, sorted);
        }

        // What is not finite has gone to the ends.
        if (!sorted.IsEmpty && !(double.IsFinite(sorted[0]) && double.IsFinite(sorted[^1])))
        {
            RequireFinite(values);
        }
    }

    public static void RequireFinite(ReadOnlySpan<double> values)
    {
        if (!AreFinite(values))
        {
            int index = Array.FindIndex(values.ToArray(), value => !double.IsFinite(value));
            throw new InputException($"Value {index + 1} is {Text.Number(values[index])}. A sample holds finite numbers only.");
        }
    }

    public static bool AreFinite(ReadOnlySpan<double> values)
    {
        // x − x is 0 for a finite x, and NaN otherwise.
        ReadOnlySpan<Vector<double>> blocks = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<double> sums = Vector<double>.Zero;
        foreach (Vector<double> block in blocks)
        {
            sums += block - block;
        }

        double sum = Vector.Sum(sums);
        foreach (double value in values[(blocks.Length * Vector<double>.Count)..])
        {
            sum += value - value;
        }

        return sum == 0;
    }
}
