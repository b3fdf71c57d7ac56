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

    protected override void LogSurvivalCore(ReadOnlySpan<double> x, Span<double> logSurvival)
    {
        if (!IsWeibull)
        {
            base.LogSurvivalCore(x, logSurvival);
            return;
        }

        Reduce(x, logSurvival);
        ReductionKernel.Reduce(default(GumbelLogCdf), logSurvival, logSurvival);
    }

    protected override void LogDensityCore(ReadOnlySpan<double> x, Span<double> logDensity)
    {
        Reduce(x, logDensity);
        LawKernel<GumbelLaw>.LogDensity(Law, logDensity, k, logSpread);
    }

    private void Reduce(ReadOnlySpan<double> x, Span<double> y) => ReductionKernel.Reduce(new Reduction(location, scale, -1 / k), x, y);

    private readonly struct Reduction(double location, double scale, double power) : IReduction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T x)
            where T : unmanaged, ILanes<T> => VectorMath.InlineLog((x - location) / scale) * power;
    }

    private readonly struct GumbelLogCdf : IReduction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Of<T>(T x)
            where T : unmanaged, ILanes<T> => -VectorMath.InlineExp(-x);
    }
}
