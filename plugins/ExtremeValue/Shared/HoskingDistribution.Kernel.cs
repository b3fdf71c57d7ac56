using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

internal abstract partial class HoskingDistribution<TLaw>
{
    // Found on first use, since most members are never asked for a density.
    private double LogScale => field != 0 ? field : field = Math.Log(Scale);

    protected sealed override T QuantileCore<T>(T lower, T upper) =>
        Location + (Scale * VectorMath.BoxCox(-K, law.Quantile(lower, upper)));

    protected sealed override (T Lower, T Upper) TailsCore<T>(T x) => law.Tails(Reduce(x));

    protected sealed override T LogDensityCore<T>(T x)
    {
        T y = Reduce(x);
        return law.LogDensity(y) + (K * y) - LogScale;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Reduce<T>(T x)
        where T : unmanaged, ILanes<T> => VectorMath.InverseBoxCox(-K, (x - Location) / Scale);
}
