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

    private void Reduce(ReadOnlySpan<double> x, Span<double> y) => ReductionKernel.Reduce(new HoskingReduction(Location, Scale, K), x, y);
}

// Not nested, so that it is compiled once for all the laws.
file readonly struct HoskingReduction(double location, double scale, double k) : IReduction
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of<T>(T x)
        where T : unmanaged, ILanes<T> => VectorMath.InverseBoxCox(-k, (x - location) / scale);
}
