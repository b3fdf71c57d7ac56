using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

internal sealed partial class PowerDistribution
{
    private readonly double logSpread = Math.Log(Math.Abs(k) * scale);

    protected override T QuantileCore<T>(T lower, T upper) => location
        + (scale * VectorMath.Exp(-k * (IsWeibull ? Law.Quantile(upper, lower) : Law.Quantile(lower, upper))));

    protected override void TailsCore(ReadOnlySpan<double> x, Span<double> lower, Span<double> upper)
    {
        Span<double> y = IsWeibull ? upper : lower;
        Reduce(x, y);
        LawKernel<GumbelLaw>.Tails(Law, y, IsWeibull ? lower : upper);
    }

    protected override void LogDensityCore(ReadOnlySpan<double> x, Span<double> logDensity)
    {
        Reduce(x, logDensity);
        LawKernel<GumbelLaw>.LogDensity(Law, logDensity, k, logSpread);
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
        where T : unmanaged, ILanes<T> => VectorMath.Log((x - location) / scale) * (-1 / k);
}
