using System.Runtime.Intrinsics;

namespace Tailfit.Numerics;

// The vector forms that a family may override. Each falls back on the next: a block of values, a register, the eight
// values of release 1.0, and one value.
public abstract partial class Distribution
{
    /// <summary>A register of quantiles, from p and 1 − p. By default the scalar form is called for each.</summary>
    protected virtual T QuantileCore<T>(T lower, T upper)
        where T : unmanaged, ILanes<T> => VectorMath.Narrow<T>(QuantileCore(VectorMath.Widen(lower), VectorMath.Widen(upper)));

    /// <summary>Both tails at a register of values strictly inside the support. By default the scalar form is called for each.</summary>
    protected virtual (T Lower, T Upper) TailsCore<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        (Vector512<double> lower, Vector512<double> upper) = TailsCore(VectorMath.Widen(x));
        return (VectorMath.Narrow<T>(lower), VectorMath.Narrow<T>(upper));
    }

    /// <summary>The log density at a register of values strictly inside the support. By default the scalar form is called for each.</summary>
    protected virtual T LogDensityCore<T>(T x)
        where T : unmanaged, ILanes<T> => VectorMath.Narrow<T>(LogDensityCore(VectorMath.Widen(x)));

    /// <summary>
    /// The quantiles of a block of probabilities strictly between 0 and 1, which they may overwrite. By default
    /// <see cref="QuantileCore{T}"/> is called for each register. A long formula runs faster as several short loops.
    /// </summary>
    protected virtual void QuantileCore(ReadOnlySpan<double> p, Span<double> x)
    {
        switch (VectorMath.Lanes)
        {
            case 8: Quantiles<Lanes8>(p, x); break;
            case 4: Quantiles<Lanes4>(p, x); break;
            default: Quantiles<Lanes2>(p, x); break;
        }
    }

    /// <summary>
    /// Both tails at a block of values strictly inside the support, which either may overwrite. By default
    /// <see cref="TailsCore{T}"/> is called for each register.
    /// </summary>
    protected virtual void TailsCore(ReadOnlySpan<double> x, Span<double> lower, Span<double> upper)
    {
        switch (VectorMath.Lanes)
        {
            case 8: Tails<Lanes8>(x, lower, upper); break;
            case 4: Tails<Lanes4>(x, lower, upper); break;
            default: Tails<Lanes2>(x, lower, upper); break;
        }
    }

    /// <summary>
    /// ln P(X &gt; x) at a block of values strictly inside the support. By default it comes from the tails, and from the
    /// scalar form where they underflow.
    /// </summary>
    protected virtual void LogSurvivalCore(ReadOnlySpan<double> x, Span<double> logSurvival)
    {
        const double LeastLog = -700;
        Span<double> lower = (stackalloc double[Block])[..x.Length], upper = (stackalloc double[Block])[..x.Length];
        TailsCore(x, lower, upper);
        SpanKernels.LogProbability(upper, lower);
        for (int i = SpanKernels.CountInside(upper, LeastLog, 1); i < x.Length; i++)
        {
            upper[i] = upper[i] > LeastLog ? upper[i] : LogSurvivalCore(x[i]);
        }

        upper.CopyTo(logSurvival);
    }

    /// <summary>
    /// The log density at a block of values strictly inside the support. By default <see cref="LogDensityCore{T}"/> is
    /// called for each register.
    /// </summary>
    protected virtual void LogDensityCore(ReadOnlySpan<double> x, Span<double> logDensity)
    {
        switch (VectorMath.Lanes)
        {
            case 8: LogDensities<Lanes8>(x, logDensity); break;
            case 4: LogDensities<Lanes4>(x, logDensity); break;
            default: LogDensities<Lanes2>(x, logDensity); break;
        }
    }

    /// <summary>Eight quantiles, whatever the processor. <see cref="QuantileCore{T}"/> is the faster one to override.</summary>
    protected virtual Vector512<double> QuantileCore(Vector512<double> lower, Vector512<double> upper) =>
        ByLane(lower, static (self, p) => self.QuantileCore(Probability.FromLower(p)));

    /// <summary>Both tails at eight values, whatever the processor. <see cref="TailsCore{T}"/> is the faster one to override.</summary>
    protected virtual (Vector512<double> Lower, Vector512<double> Upper) TailsCore(Vector512<double> x)
    {
        Span<double> lower = stackalloc double[VectorMath.Width], upper = stackalloc double[VectorMath.Width];
        Probability tails = default;
        for (int lane = 0; lane < lower.Length; lane++)
        {
            tails = lane > 0 && x[lane] == x[lane - 1] ? tails : Tails(x[lane]);
            (lower[lane], upper[lane]) = tails;
        }

        return (Vector512.Create<double>(lower), Vector512.Create<double>(upper));
    }

    /// <summary>Eight log densities, whatever the processor. <see cref="LogDensityCore{T}"/> is the faster one to override.</summary>
    protected virtual Vector512<double> LogDensityCore(Vector512<double> x) => ByLane(x, static (self, value) => self.LogDensity(value));

    private void Quantiles<T>(ReadOnlySpan<double> p, Span<double> x)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < p.Length; i += T.Count)
        {
            T lower = VectorMath.Load<T>(p, i);
            VectorMath.Store(QuantileCore(lower, 1 - lower), x, i);
        }
    }

    private void Tails<T>(ReadOnlySpan<double> x, Span<double> lower, Span<double> upper)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < x.Length; i += T.Count)
        {
            (T below, T above) = TailsCore(VectorMath.Load<T>(x, i));
            VectorMath.Store(below, lower, i);
            VectorMath.Store(above, upper, i);
        }
    }

    private void LogDensities<T>(ReadOnlySpan<double> x, Span<double> logDensity)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < x.Length; i += T.Count)
        {
            VectorMath.Store(LogDensityCore(VectorMath.Load<T>(x, i)), logDensity, i);
        }
    }

    // Padding and ties repeat the lane before, and so can its result.
    private Vector512<double> ByLane(Vector512<double> arguments, Func<Distribution, double, double> function)
    {
        Span<double> results = stackalloc double[VectorMath.Width];
        for (int lane = 0; lane < results.Length; lane++)
        {
            results[lane] = lane > 0 && arguments[lane] == arguments[lane - 1] ? results[lane - 1] : function(this, arguments[lane]);
        }

        return Vector512.Create<double>(results);
    }
}
