using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

internal sealed partial class PowerDistribution
{
    private readonly double logSpread = Math.Log(Math.Abs(k) * scale);

    protected override Lanes QuantileCore(Lanes lower, Lanes upper) => Vector512.Create(location)
        + (scale * VectorMath.Exp(-k * (IsWeibull ? Law.Quantile(upper, lower) : Law.Quantile(lower, upper))));

    protected override (Lanes Lower, Lanes Upper) TailsCore(Lanes x)
    {
        (Lanes below, Lanes above) = Law.Tails(Reduce(x));
        return IsWeibull ? (above, below) : (below, above);
    }

    protected override Lanes LogDensityCore(Lanes x)
    {
        Lanes y = Reduce(x);
        return Law.LogDensity(y) + (k * y) - Vector512.Create(logSpread);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Reduce(Lanes x) => VectorMath.Log((x - Vector512.Create(location)) / scale) * (-1 / k);
}
