using System.Runtime.Intrinsics;
using MathNet.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

internal static partial class LognormalMoments
{
    /// <summary>τ3 = (6/π) ∫ (1 − e^(−sdlog²(1 + x²)/4)) / (1 + x²) dx / erf(sdlog/2), over 0 &lt; x &lt; 1/√3.</summary>
    public static double LSkewness(double sdlog)
    {
        if (Math.Abs(sdlog) < Negligible)
        {
            return (sdlog * Math.Sqrt(0.75 / Math.PI)) + 0.0;
        }

        Lanes terms = VectorMath.Expm1(-sdlog * sdlog * Vector512.Create(Nodes));
        return -Vector512.Dot(terms, Vector512.Create(Weights)) / LCv(sdlog);
    }
}
