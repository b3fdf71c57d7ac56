namespace Tailfit.Plugins.Classical;

/// <summary>The profile likelihood of gno and lognormal3: u = ln(1 + c·z) / c is normal.</summary>
internal sealed partial class LognormalProfile(Sample sample, bool upperEnd, bool asGno) : BoundProfile(sample, upperEnd)
{
    public override (double Value, double Slope) At(double curvature)
    {
        (double mean, double variance, double meanRate, double covariance) = Sums(curvature);
        return (NormalValue(variance) - (curvature * mean), -(covariance / variance) - mean - (curvature * meanRate));
    }

    public override double[] Parameters(double curvature)
    {
        (double mean, double variance, _, _) = Sums(curvature);
        double sd = Math.Sqrt(variance), unit = Threshold.Unit;
        return asGno
            ? [Threshold.Origin + (unit * Special.BoxCox(curvature, mean)), unit * sd * Math.Exp(curvature * mean),
                0 - (curvature * sd)]
            : [Threshold.Threshold(curvature), Math.Log(unit / curvature) + (curvature * mean), curvature * sd];
    }
}
