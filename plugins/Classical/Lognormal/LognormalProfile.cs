using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

/// <summary>The profile likelihood of gno and lognormal3: u = ln(1 + c·z) / c is normal.</summary>
internal sealed class LognormalProfile(Sample sample, bool upperEnd, bool asGno) : BoundProfile(sample, upperEnd)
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

    // The moments of u, and of its rate of change with the curvature.
    private (double Mean, double Variance, double MeanRate, double Covariance) Sums(double curvature)
    {
        ReadOnlySpan<double> z = Standard.Values;
        double centre = Special.InverseBoxCox(curvature, z[z.Length / 2]), n = z.Length;
        Lanes sum = Lanes.Zero, squares = Lanes.Zero, rates = Lanes.Zero, products = Lanes.Zero;
        for (int i = 0; i < z.Length; i += VectorMath.Width)
        {
            (Lanes u, Lanes rate, _) = ThresholdProfile.Transform(curvature, VectorMath.Load(z, i));
            u = VectorMath.KeepFirst(u - Vector512.Create(centre), z.Length - i);
            sum += u;
            squares += u * u;
            rates += VectorMath.KeepFirst(rate, z.Length - i);
            products += u * rate;
        }

        double offset = Vector512.Sum(sum) / n, meanRate = Vector512.Sum(rates) / n;
        return (centre + offset, (Vector512.Sum(squares) / n) - (offset * offset), meanRate,
            (Vector512.Sum(products) / n) - (offset * meanRate));
    }
}
