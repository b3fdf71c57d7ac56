namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The GLO by L-moments, with the asymptotic covariance of Bartholomew (1995), equation 3.3 and Table 3.1, for |k| &lt; 1/2.
/// The integrals behind it reduce to g = πk / sin πk and the variance, so no hypergeometric series is needed.
/// </summary>
internal sealed class GloLMomentFitter() : HoskingLMomentFitter(GloFamily.Form), ICovarianceSource
{
    public Covariance Covariance(FittedModel model)
    {
        double scale = model.Distribution.Parameters[1], k = model.Distribution.Parameters[2];
        if (Math.Abs(k) >= 0.5)
        {
            return Tailfit.Abstractions.Covariance.Withheld(
                $"With k = {Text.Number(k)} glo has no variance, so standard errors by lmom do not exist. They need |k| < 0.5.");
        }

        Moments moments = GammaMoments.OfGlo(k);
        double g = 1 - (k * moments.Mean);
        double[][] ofLMoments = LMomentCovariance(k, g * g, moments.Variance);
        double[][] slopes = Slopes(k, g, moments, isShapeKnown: model.Options.Fixed.ContainsKey("k"));
        double[] units = [scale, scale, 1];
        int[] three = [0, 1, 2];
        double Entry(int i, int j) =>
            units[i] * units[j] * three.Sum(r => three.Sum(s => slopes[i][r] * ofLMoments[r][s] * slopes[j][s])) / model.Sample.Count;
        return Tailfit.Abstractions.Covariance.Of([.. three.Select(i => three.Select(j => Entry(Math.Min(i, j), Math.Max(i, j))).ToArray())]);
    }

    // n times the covariance of l1, l2 and l3 at scale 1, from their influence functions.
    private static double[][] LMomentCovariance(double k, double gSquared, double variance)
    {
        double square = k * k, doubled = gSquared + (square * variance);
        double c12 = -2 * k * variance, c13 = variance - (3 * gSquared), c23 = k * (variance + (6 * gSquared) - (12 * doubled));
        double c22 = (4 * gSquared) - (variance * (1 - (8 * square)));
        double c33 = variance + (3 * gSquared * (1 - (3 * square))) - (6 * doubled * (1 - (4 * square)));
        return [[variance, c12, c13], [c12, c22, c23], [c13, c23, c33]];
    }

    // The derivatives in l1, l2 and l3 of location = l1 − scale·mean(k), scale = l2/g(k) and k = −l3/l2.
    private static double[][] Slopes(double k, double g, Moments moments, bool isShapeKnown)
    {
        double growthOverK = moments.Variance / ((g * g) + (k * k * moments.Variance)); // g′ / (g·k)
        double meanSlope = Special.BoxCox(k * k, GammaMoments.LogSymmetricOverSquare(k)) - (g * growthOverK);
        double[] shape = isShapeKnown ? [0, 0, 0] : [0, -k / g, -1 / g];
        double[] scale = [0, (1 / g) - (k * growthOverK * shape[1]), -k * growthOverK * shape[2]];
        double Location(int r) => (-moments.Mean * scale[r]) - (meanSlope * shape[r]);
        return [[1, Location(1), Location(2)], scale, shape];
    }
}
