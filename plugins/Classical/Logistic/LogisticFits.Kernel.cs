using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

/// <summary>The estimators of logistic by moments and by maximum likelihood.</summary>
internal static class LogisticFits
{
    public static FitOutcome ByMoments(Request request, ReadOnlySpan<double> m) =>
        request.Solution(m[0], m[1] / LogisticDistribution.StandardDeviation);

    /// <summary>Newton's method in z = rate·y − offset, where the log-likelihood is concave. y is the data in L-moment units.</summary>
    public static (double Location, double Scale) ByLikelihood(ReadOnlySpan<double> sorted)
    {
        Span<double> start = stackalloc double[2];
        SampleStatistics.LMoments(sorted, start);
        double origin = sorted[sorted.Length / 2], unit = start[1], rate = 1, offset = 0;
        for (int iteration = 0; iteration < 200; iteration++)
        {
            Lanes score = Lanes.Zero, scoreY = Lanes.Zero, weight = Lanes.Zero, weightY = Lanes.Zero, weightYY = Lanes.Zero;
            for (int i = 0; i < sorted.Length; i += VectorMath.Width)
            {
                Lanes y = (VectorMath.Load(sorted, i) - Vector512.Create(origin)) / unit, z = (rate * y) - Vector512.Create(offset);
                Lanes odds = Vector512.Exp(-Vector512.Abs(z));
                Lanes large = VectorMath.KeepFirst(Lanes.One / (Lanes.One + odds), sorted.Length - i);
                Lanes tanh = Vector512.CopySign((Lanes.One - odds) * large, z), curvature = 2 * odds * large * large;
                score += tanh;
                scoreY += tanh * y;
                weight += curvature;
                weightY += curvature * y;
                weightYY += curvature * y * y;
            }

            double w = Vector512.Sum(weight), centre = Vector512.Sum(weightY) / w, offsetScore = Vector512.Sum(score);
            double rateScore = (sorted.Length / rate) - Vector512.Sum(scoreY) + (centre * offsetScore);
            double rateStep = rateScore / ((sorted.Length / (rate * rate)) + Vector512.Sum(weightYY) - (w * centre * centre));
            double offsetStep = (offsetScore / w) + (centre * rateStep);

            // Far from the maximum the quadratic model holds for about one unit of z.
            double size = Math.Max(2 * Math.Abs(rateStep) / rate, Math.Abs(offsetStep)), damping = Math.Min(1, 1 / size);
            (rate, offset) = (rate + (damping * rateStep), offset + (damping * offsetStep));
            if (size < 1e-9)
            {
                return (origin + (unit * offset / rate), unit / rate);
            }
        }

        return (double.NaN, double.NaN);
    }
}
