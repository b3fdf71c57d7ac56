using System.Numerics.Tensors;

namespace Tailfit.Plugins.ExtremeValue;

internal sealed partial class WeibullShapeCorrelationFitter
{
    /// <summary>Log quantiles at the nodes of a rule for order statistics or, without a rule, at the plotting positions.</summary>
    private sealed record Scores(OrderStatistics? Rule, double[] Logs)
    {
        public Line Regress(double[] centred, double k) => VectorMath.Lanes switch
        {
            8 => Regress<Lanes8>(centred, k),
            4 => Regress<Lanes4>(centred, k),
            _ => Regress<Lanes2>(centred, k),
        };

        private Line Regress<T>(double[] centred, double k)
            where T : unmanaged, ILanes<T>
        {
            double[] scores = new double[Logs.Length], rates = new double[Logs.Length];
            for (int i = 0; i < Logs.Length; i += T.Count)
            {
                T log = VectorMath.Load<T>(Logs, i), score = VectorMath.BoxCox(k, log, out T power);
                VectorMath.Store(score, scores, i);
                VectorMath.Store(
                    k < 1e-7 ? log * log * (0.5 + (k / 3 * log)) : ((log * power) - score) / k, rates, i);
            }

            (scores, rates) = Rule is null ? (scores, rates) : (Rule.MeansOfTabulated(scores), Rule.MeansOfTabulated(rates));
            double meanScore = SubtractMean(scores), squares = Dot(scores, scores), product = Dot(scores, centred);
            double slope = product / squares, r2 = slope * product / Dot(centred, centred);
            return new(Math.Min(r2, 1), 2 * r2 * ((Dot(rates, centred) / product) - (Dot(rates, scores) / squares)),
                -slope * meanScore, slope);
        }

        private static double Dot(double[] left, double[] right) => TensorPrimitives.Dot<double>(left, right);
    }
}
