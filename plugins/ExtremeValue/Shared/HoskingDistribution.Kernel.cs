using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

internal abstract partial class HoskingDistribution<TLaw>
{
    // Found on first use, since most members are never asked for a density.
    private double LogScale => field != 0 ? field : field = Math.Log(Scale);

    protected sealed override T QuantileCore<T>(T lower, T upper) =>
        Location + (Scale * VectorMath.BoxCox(-K, law.Quantile(lower, upper)));

    protected sealed override void TailsCore(ReadOnlySpan<double> x, Span<double> lower, Span<double> upper)
    {
        Reduce(x, lower);
        LawKernel<TLaw>.Tails(law, lower, upper);
    }

    protected sealed override void LogDensityCore(ReadOnlySpan<double> x, Span<double> logDensity)
    {
        Reduce(x, logDensity);
        LawKernel<TLaw>.LogDensity(law, logDensity, K, LogScale);
    }

    private void Reduce(ReadOnlySpan<double> x, Span<double> y)
    {
        switch (VectorMath.Lanes)
        {
            case 8: Reduce<Lanes8>(x, y); break;
            case 4: Reduce<Lanes4>(x, y); break;
            default: Reduce<Lanes2>(x, y); break;
        }
    }

    private void Reduce<T>(ReadOnlySpan<double> x, Span<double> y)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < x.Length; i += T.Count)
        {
            VectorMath.Store(Reduce(VectorMath.Load<T>(x, i)), y, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Reduce<T>(T x)
        where T : unmanaged, ILanes<T> => VectorMath.InverseBoxCox(-K, (x - Location) / Scale);
}
