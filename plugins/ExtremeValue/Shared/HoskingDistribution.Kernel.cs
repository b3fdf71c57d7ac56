using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

internal abstract partial class HoskingDistribution<TLaw>
{
    // Found on first use, since most members are never asked for a density.
    private double LogScale => field != 0 ? field : field = Math.Log(Scale);

    protected sealed override Lanes QuantileCore(Lanes lower, Lanes upper) =>
        Vector512.Create(Location) + (Scale * VectorMath.BoxCox(-K, law.Quantile(lower, upper)));

    protected sealed override (Lanes Lower, Lanes Upper) TailsCore(Lanes x) => law.Tails(Reduce(x));

    protected sealed override Lanes LogDensityCore(Lanes x)
    {
        Lanes y = Reduce(x);
        return law.LogDensity(y) + (K * y) - Vector512.Create(LogScale);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Reduce(Lanes x) => VectorMath.InverseBoxCox(-K, (x - Vector512.Create(Location)) / Scale);
}
