using System.Numerics;

namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>Arithmetic on the rows of a matrix. The same from TensorPrimitives takes longer to compile than a limit takes to find.</summary>
internal static class Rows
{
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        Vector<double> sums = Vector<double>.Zero;
        int i = 0;
        for (; i <= x.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            sums += new Vector<double>(x[i..]) * new Vector<double>(y[i..]);
        }

        double sum = Vector.Sum(sums);
        for (; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    public static double Norm(ReadOnlySpan<double> x) => Math.Sqrt(Dot(x, x));

    /// <summary>Adds x · factor to the sum.</summary>
    public static void AddMultiple(ReadOnlySpan<double> x, double factor, Span<double> sum)
    {
        int i = 0;
        for (; i <= x.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            ((new Vector<double>(x[i..]) * factor) + new Vector<double>(sum[i..])).CopyTo(sum[i..]);
        }

        for (; i < x.Length; i++)
        {
            sum[i] += x[i] * factor;
        }
    }
}
