namespace Tailfit.Plugins.Classical;

internal static partial class LognormalMoments
{
    /// <summary>τ3 = (6/π) ∫ (1 − e^(−sdlog²(1 + x²)/4)) / (1 + x²) dx / erf(sdlog/2), over 0 &lt; x &lt; 1/√3.</summary>
    public static double LSkewness(double sdlog) => VectorMath.Lanes switch
    {
        8 => LSkewness<Lanes8>(sdlog),
        4 => LSkewness<Lanes4>(sdlog),
        _ => LSkewness<Lanes2>(sdlog),
    };

    private static double LSkewness<T>(double sdlog)
        where T : unmanaged, ILanes<T>
    {
        if (Math.Abs(sdlog) < Negligible)
        {
            return (sdlog * Math.Sqrt(0.75 / Math.PI)) + 0.0;
        }

        T sum = 0;
        for (int i = 0; i < Nodes.Length; i += T.Count)
        {
            sum += VectorMath.Load<T>(Weights, i) * VectorMath.Expm1(-sdlog * sdlog * VectorMath.Load<T>(Nodes, i));
        }

        return -T.Sum(sum) / LCv(sdlog);
    }
}
