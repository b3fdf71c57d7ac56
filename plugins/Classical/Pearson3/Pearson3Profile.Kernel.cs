using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

internal sealed partial class Pearson3Profile
{
    // ThetaByRate is θ times the derivative of the mean deviance in θ.
    private (double Theta, double Shape, double Deviance, double ThetaByRate) Fit(double curvature)
    {
        ReadOnlySpan<double> values = Standard.Values;
        double perMean = 1 / (1 + (curvature * Moments.Mean)), theta = curvature * perMean;
        Lanes deviances = Lanes.Zero, rates = Lanes.Zero;
        for (int i = 0; i < values.Length; i += VectorMath.Width)
        {
            Lanes z = VectorMath.Load(values, i), mu = theta * (z - Vector512.Create(Moments.Mean));
            Lanes lambda = Vector512.Create(perMean) + (theta * z);
            deviances += VectorMath.KeepFirst(GammaFunctions.Deviance(mu, lambda), values.Length - i);
            rates += VectorMath.KeepFirst(mu * mu / lambda, values.Length - i);
        }

        double deviance = Vector512.Sum(deviances) / values.Length;
        return (theta, GammaFunctions.ShapeOfMeanDeviance(deviance), deviance, Vector512.Sum(rates) / values.Length);
    }
}
