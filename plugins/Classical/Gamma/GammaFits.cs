using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

/// <summary>The estimators of gamma.</summary>
internal static class GammaFits
{
    public static string? Negatives(Sample sample) => sample.Values[0] >= 0 ? null
        : $"Negative values rule out gamma, which starts at 0, and the data have {sample.Values.ToArray().Count(x => x < 0)}. Use pearson3.";

    public static string? NegativesOrZeros(Sample sample) => sample.Values[0] != 0 ? Negatives(sample)
        : $"Zeros rule out gamma by ml, whose likelihood takes logarithms, and the data have {sample.Values.Count(0.0)}. "
            + "Use lmom, or give the zeros as censored below a detection limit.";

    public static FitOutcome ByLMoments(Request request, ReadOnlySpan<double> l)
    {
        if (request.LCvTooLarge(l[0], l[1], 0) is { } none)
        {
            return none;
        }

        double shape = GammaMoments.ShapeOfLCv(l[1] / l[0]);
        return request.Solution(l[0] / shape, shape);
    }

    public static FitOutcome ByMoments(Request request, ReadOnlySpan<double> m) =>
        request.MeanNotAbove(m[0], 0) ?? request.Solution(m[1] * (m[1] / m[0]), Math.Pow(m[0] / m[1], 2));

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
