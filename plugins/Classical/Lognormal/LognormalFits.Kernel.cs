using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

internal static partial class LognormalFits
{
    public static (double Meanlog, double Sdlog) ByLikelihood(ReadOnlySpan<double> sorted)
    {
        // Logarithms of ratios to the median keep the digits of data that vary little.
        double median = sorted[sorted.Length / 2];
        double[] logs = new double[sorted.Length];
        for (int i = 0; i < logs.Length; i += VectorMath.Width)
        {
            Lanes x = VectorMath.Load(sorted, i);
            VectorMath.Store(VectorMath.LogProbability(x / median, (Vector512.Create(median) - x) / median), logs, i);
        }

        (double mean, double sd) = NormalFits.ByLikelihood(logs);
        return (Math.Log(median) + mean, sd);
    }
}
