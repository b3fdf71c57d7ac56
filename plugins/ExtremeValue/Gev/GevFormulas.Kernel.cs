using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

internal static partial class GevFormulas
{
    // Four interleaved sums shorten the chain of dependent operations, so the terms come in fours.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Polynomial(ReadOnlySpan<double> terms, double x)
    {
        double square = x * x;
        Vector256<double> sums = Vector256.Create(terms[^4..]), fourth = Vector256.Create(square * square);
        for (int i = terms.Length - 8; i >= 0; i -= 4)
        {
            sums = Vector256.MultiplyAddEstimate(sums, fourth, Vector256.Create(terms[i..]));
        }

        return sums[0] + (x * sums[1]) + (square * (sums[2] + (x * sums[3])));
    }
}
