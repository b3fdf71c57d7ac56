namespace Tailfit.Numerics;

/// <summary>
/// Arithmetic on a few numbers, such as a family's parameters. The operations of TensorPrimitives are no faster at that length,
/// and each takes 10 to 40 ms to compile at its first use.
/// </summary>
internal static class ShortVector
{
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    public static double SumOfSquares(ReadOnlySpan<double> x) => Dot(x, x);

    public static double Norm(ReadOnlySpan<double> x) => Math.Sqrt(Dot(x, x));

    /// <summary>The largest absolute value; NaN if any value is.</summary>
    public static double LargestSize(ReadOnlySpan<double> x)
    {
        double largest = 0;
        foreach (double value in x)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }

    /// <summary>Sets the result to x · factor + addend.</summary>
    public static void MultiplyAdd(ReadOnlySpan<double> x, double factor, ReadOnlySpan<double> addend, Span<double> result)
    {
        for (int i = 0; i < x.Length; i++)
        {
            result[i] = (x[i] * factor) + addend[i];
        }
    }

    public static void Subtract(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> result) => MultiplyAdd(y, -1, x, result);

    public static void Divide(ReadOnlySpan<double> x, double divisor, Span<double> result)
    {
        for (int i = 0; i < x.Length; i++)
        {
            result[i] = x[i] / divisor;
        }
    }
}
