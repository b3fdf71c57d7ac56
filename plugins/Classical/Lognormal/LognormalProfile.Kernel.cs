namespace Tailfit.Plugins.Classical;

internal sealed partial class LognormalProfile
{
    // The moments of u, and of its rate of change with the curvature.
    private (double Mean, double Variance, double MeanRate, double Covariance) Sums(double curvature) => VectorMath.Lanes switch
    {
        8 => Sums<Lanes8>(curvature),
        4 => Sums<Lanes4>(curvature),
        _ => Sums<Lanes2>(curvature),
    };

    private (double Mean, double Variance, double MeanRate, double Covariance) Sums<T>(double curvature)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> z = Standard.Values;
        double centre = Special.InverseBoxCox(curvature, z[z.Length / 2]), n = z.Length;
        T sum = 0, squares = 0, rates = 0, products = 0;
        for (int i = 0; i < z.Length; i += T.Count)
        {
            (T u, T rate, _) = ThresholdProfile.Transform(curvature, VectorMath.Load<T>(z, i));
            u = VectorMath.KeepFirst(u - centre, z.Length - i);
            sum += u;
            squares += u * u;
            rates += VectorMath.KeepFirst(rate, z.Length - i);
            products += u * rate;
        }

        double offset = T.Sum(sum) / n, meanRate = T.Sum(rates) / n;
        return (centre + offset, (T.Sum(squares) / n) - (offset * offset), meanRate,
            (T.Sum(products) / n) - (offset * meanRate));
    }
}
