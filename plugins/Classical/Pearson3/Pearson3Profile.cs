namespace Tailfit.Plugins.Classical;

/// <summary>
/// The profile likelihood of pearson3. The distances from the bound, over their mean, are 1 + θ(z − mean z) with
/// θ = c / (1 + c·mean z), and they get the maximum-likelihood fit of a gamma law.
/// </summary>
internal sealed partial class Pearson3Profile(Sample sample, bool upperEnd) : BoundProfile(sample, upperEnd)
{
    // The slope is a difference of two terms of size 1/c. Below this curvature they are cancelled by hand.
    private const double SmallCurvature = 0.01;

    public override (double Value, double Slope) At(double curvature)
    {
        if (Math.Abs(curvature) < 1e-30)
        {
            return (NormalValue(Moments.Variance), Moments.Skewness * Math.Sqrt(Moments.Variance) / 3);
        }

        // The shape's own equation gives 2·shape·deviance = 1 + 1/(6·shape) where the shape is large.
        (double theta, double shape, double deviance, double thetaByRate) = Fit(curvature);
        double score = Math.Abs(curvature) < SmallCurvature
            ? thetaByRate - (1 / (6 * shape)) - (shape * RateBeyondTwiceDeviance(theta))
            : 1 - ((shape - 1) * thetaByRate);
        double value = StandardNormal.LogDensity(0) + (0.5 * Math.Log(shape * theta * theta))
            - GammaFunctions.StirlingRemainder(shape) - ((shape - 1) * deviance);
        return (value, score * theta / (curvature * curvature));
    }

    public override double[] Parameters(double curvature)
    {
        double mean = Threshold.Origin + (Threshold.Unit * Moments.Mean);
        if (curvature == 0)
        {
            return [mean, Threshold.Unit * Math.Sqrt(Moments.Variance), 0];
        }

        (double theta, double shape, _, _) = Fit(curvature);
        return [mean, Threshold.Unit / (Math.Abs(theta) * Math.Sqrt(shape)), Math.CopySign(2 / Math.Sqrt(shape), theta)];
    }

    // The mean of μ²/(1 + μ) − 2(μ − ln(1 + μ)) = Σ (1 − 2/k)(−μ)^k from k = 3, for |μ| ≤ 0.01.
    private double RateBeyondTwiceDeviance(double theta)
    {
        double sum = 0;
        foreach (double z in Standard.Values)
        {
            double y = theta * (Moments.Mean - z);
            sum += y * y * y * GammaFunctions.Polynomial(
                [1.0 / 3, 2.0 / 4, 3.0 / 5, 4.0 / 6, 5.0 / 7, 6.0 / 8, 7.0 / 9, 8.0 / 10], y);
        }

        return sum / Standard.Count;
    }
}
