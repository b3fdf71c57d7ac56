namespace Tailfit.Plugins.ExtremeValue;

internal static partial class GevFormulas
{
    /// <summary>The k with this τ3, to full precision, for −1 &lt; τ3 &lt; 1.</summary>
    public static double ShapeFromT3(double t3)
    {
        double x = t3 - 0.25;
        if (Math.Abs(x) > 0.5)
        {
            return SolveForShape(t3);
        }

        // Four interleaved sums shorten the chain of dependent operations.
        double square = x * x;
        Vector256<double> sums = Vector256<double>.Zero, fourth = Vector256.Create(square * square);
        for (int i = ShapeTerms.Length - 4; i >= 0; i -= 4)
        {
            sums = Vector256.MultiplyAddEstimate(sums, fourth, Vector256.Create(ShapeTerms[i..]));
        }

        return sums[0] + (x * sums[1]) + (square * (sums[2] + (x * sums[3])));
    }
}
