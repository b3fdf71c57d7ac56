using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

internal sealed partial class LognormalProfile
{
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
