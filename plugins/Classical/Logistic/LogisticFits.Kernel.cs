namespace Tailfit.Plugins.Classical;

/// <summary>The estimators of logistic by moments and by maximum likelihood.</summary>
internal static class LogisticFits
{
    public static FitOutcome ByMoments(Request request, ReadOnlySpan<double> m) =>
        request.Solution(m[0], m[1] / LogisticDistribution.StandardDeviation);

    /// <summary>Newton's method in z = rate·y − offset, where the log-likelihood is concave. y is the data in L-moment units.</summary>
    public static (double Location, double Scale) ByLikelihood(ReadOnlySpan<double> sorted) => VectorMath.Lanes switch
    {
        8 => ByLikelihood<Lanes8>(sorted),
        4 => ByLikelihood<Lanes4>(sorted),
        _ => ByLikelihood<Lanes2>(sorted),
    };

    private static (double Location, double Scale) ByLikelihood<T>(ReadOnlySpan<double> sorted)
        where T : unmanaged, ILanes<T>
    {
        Span<double> start = stackalloc double[2];
        SampleStatistics.LMoments(sorted, start);
        double origin = sorted[sorted.Length / 2], unit = start[1], rate = 1, offset = 0;
        for (int iteration = 0; iteration < 200; iteration++)
        {
            T score = 0, scoreY = 0, weight = 0, weightY = 0, weightYY = 0;
            for (int i = 0; i < sorted.Length; i += T.Count)
            {
                T y = (VectorMath.Load<T>(sorted, i) - origin) / unit, z = (rate * y) - offset;
                T odds = VectorMath.Exp(-T.Abs(z));
                T large = VectorMath.KeepFirst(1 / (1 + odds), sorted.Length - i);
                T tanh = T.CopySign((1 - odds) * large, z), curvature = 2 * odds * large * large;
                score += tanh;
                scoreY += tanh * y;
                weight += curvature;
                weightY += curvature * y;
                weightYY += curvature * y * y;
            }

            double w = T.Sum(weight), centre = T.Sum(weightY) / w, offsetScore = T.Sum(score);
            double rateScore = (sorted.Length / rate) - T.Sum(scoreY) + (centre * offsetScore);
            double rateStep = rateScore / ((sorted.Length / (rate * rate)) + T.Sum(weightYY) - (w * centre * centre));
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
