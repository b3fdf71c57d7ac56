using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

internal static partial class GammaFits
{
    public static (double Scale, double Shape) ByLikelihood(ReadOnlySpan<double> sorted)
    {
        // ln(mean) − mean(ln x), as a sum of positive terms.
        double mean = SampleStatistics.Moments(sorted, 1)[0];
        Lanes sum = Lanes.Zero;
        for (int i = 0; i < sorted.Length; i += VectorMath.Width)
        {
            Lanes x = VectorMath.Load(sorted, i);
            sum += VectorMath.KeepFirst(GammaFunctions.Deviance((x - Vector512.Create(mean)) / mean, x / mean), sorted.Length - i);
        }

        double shape = GammaFunctions.ShapeOfMeanDeviance(Vector512.Sum(sum) / sorted.Length);
        return (mean / shape, shape);
    }
}
