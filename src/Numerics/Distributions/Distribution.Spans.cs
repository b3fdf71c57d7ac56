using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Numerics;

// The span forms. A vector whose lanes are all ordinary goes to the family's vector formula; any other goes lane by
// lane through the scalar forms, which know the edge cases.
public abstract partial class Distribution
{
    /// <inheritdoc/>
    public void Quantile(ReadOnlySpan<double> p, Span<double> x)
    {
        RequireSameLength(p, x);
        for (int i = 0; i < p.Length; i += VectorMath.Width)
        {
            Lanes lower = VectorMath.Load(p, i);
            Lanes quantiles = AllInside(lower, new(0, 1))
                ? QuantileCore(lower, Lanes.One - lower)
                : ByLane(lower, static (self, value) => self.Quantile(value));
            VectorMath.Store(quantiles, x, i);
        }
    }

    /// <inheritdoc/>
    public void Cdf(ReadOnlySpan<double> x, Span<double> p)
    {
        RequireSameLength(x, p);
        for (int i = 0; i < x.Length; i += VectorMath.Width)
        {
            VectorMath.Store(Tails(VectorMath.Load(x, i)).Lower, p, i);
        }
    }

    /// <inheritdoc/>
    public void Tails(ReadOnlySpan<double> x, Span<double> lower, Span<double> upper)
    {
        RequireSameLength(x, lower);
        RequireSameLength(x, upper);
        for (int i = 0; i < x.Length; i += VectorMath.Width)
        {
            (Lanes below, Lanes above) = Tails(VectorMath.Load(x, i));
            VectorMath.Store(below, lower, i);
            VectorMath.Store(above, upper, i);
        }
    }

    /// <inheritdoc/>
    public void LogDensity(ReadOnlySpan<double> x, Span<double> logDensity)
    {
        RequireSameLength(x, logDensity);
        for (int i = 0; i < x.Length; i += VectorMath.Width)
        {
            VectorMath.Store(LogDensity(VectorMath.Load(x, i)), logDensity, i);
        }
    }

    /// <inheritdoc/>
    public double LogLikelihood(ReadOnlySpan<double> x)
    {
        Lanes sum = Lanes.Zero;
        for (int i = 0; i < x.Length; i += VectorMath.Width)
        {
            Lanes terms = LogDensity(VectorMath.Load(x, i));
            if (Vector512.EqualsAny(terms, Vector512.Create(double.NegativeInfinity)))
            {
                return double.NegativeInfinity;
            }

            sum += VectorMath.KeepFirst(terms, x.Length - i);
        }

        return Vector512.Sum(sum);
    }

    /// <inheritdoc/>
    public virtual void Draw(RandomSource random, Span<double> values)
    {
        random.Fill(values);
        for (int i = 0; i < values.Length; i += VectorMath.Width)
        {
            Lanes p = VectorMath.Load(values, i);
            VectorMath.Store(QuantileCore(p, Lanes.One - p), values, i);
        }
    }

    /// <summary>Eight quantiles at once, from p and 1 − p. By default the scalar form is called for each.</summary>
    protected virtual Lanes QuantileCore(Lanes lower, Lanes upper) =>
        ByLane(lower, static (self, p) => self.QuantileCore(Probability.FromLower(p)));

    /// <summary>Both tails at eight values strictly inside the support. By default the scalar form is called for each.</summary>
    protected virtual (Lanes Lower, Lanes Upper) TailsCore(Lanes x) => TailsByLane(x);

    /// <summary>The log density at eight values strictly inside the support. By default the scalar form is called for each.</summary>
    protected virtual Lanes LogDensityCore(Lanes x) => LogDensityByLane(x);

    private static bool AllInside(Lanes values, Interval range) =>
        Vector512.GreaterThanAll(values, Vector512.Create(range.Lower)) && Vector512.LessThanAll(values, Vector512.Create(range.Upper));

    private static void RequireSameLength(ReadOnlySpan<double> input, Span<double> output) =>
        ArgumentOutOfRangeException.ThrowIfNotEqual(output.Length, input.Length);

    private (Lanes Lower, Lanes Upper) Tails(Lanes x) => AllInside(x, Support) ? TailsCore(x) : TailsByLane(x);

    private Lanes LogDensity(Lanes x)
    {
        Lanes logDensity = AllInside(x, Support) ? LogDensityCore(x) : Vector512.Create(double.NaN);
        return Vector512.EqualsAll(logDensity, logDensity) ? logDensity : LogDensityByLane(x);
    }

    private Lanes LogDensityByLane(Lanes x) => ByLane(x, static (self, value) => self.LogDensity(value));

    // Padding and ties repeat the lane before, and so can its result.
    private Lanes ByLane(Lanes arguments, Func<Distribution, double, double> function)
    {
        Span<double> results = stackalloc double[VectorMath.Width];
        for (int lane = 0; lane < results.Length; lane++)
        {
            results[lane] = lane > 0 && arguments[lane] == arguments[lane - 1] ? results[lane - 1] : function(this, arguments[lane]);
        }

        return Vector512.Create<double>(results);
    }

    private (Lanes Lower, Lanes Upper) TailsByLane(Lanes x)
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
}
