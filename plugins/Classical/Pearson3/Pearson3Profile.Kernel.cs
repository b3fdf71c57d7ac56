namespace Tailfit.Plugins.Classical;

internal sealed partial class Pearson3Profile
{
    // ThetaByRate is θ times the derivative of the mean deviance in θ.
    private (double Theta, double Shape, double Deviance, double ThetaByRate) Fit(double curvature) => VectorMath.Lanes switch
    {
        8 => Fit<Lanes8>(curvature),
        4 => Fit<Lanes4>(curvature),
        _ => Fit<Lanes2>(curvature),
    };

    private (double Theta, double Shape, double Deviance, double ThetaByRate) Fit<T>(double curvature)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> values = Standard.Values;
        double perMean = 1 / (1 + (curvature * Moments.Mean)), theta = curvature * perMean;
        T deviances = 0, rates = 0;
        for (int i = 0; i < values.Length; i += T.Count)
        {
            T z = VectorMath.Load<T>(values, i), mu = theta * (z - Moments.Mean);
            T lambda = perMean + (theta * z);
            deviances += VectorMath.KeepFirst(GammaFunctions.Deviance(mu, lambda), values.Length - i);
            rates += VectorMath.KeepFirst(mu * mu / lambda, values.Length - i);
        }

        double deviance = T.Sum(deviances) / values.Length;
        return (theta, GammaFunctions.ShapeOfMeanDeviance(deviance), deviance, T.Sum(rates) / values.Length);
    }
}
