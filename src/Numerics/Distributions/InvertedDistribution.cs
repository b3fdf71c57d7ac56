using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Numerics;

/// <summary>
/// A distribution whose CDF has no closed form, but whose quantile function has two known derivatives. Override
/// <see cref="Expand"/> beside the scalar quantile, and the CDF and density come from inverting eight values at once.
/// </summary>
/// <param name="family">The family.</param>
/// <param name="parameters">The parameters. The distribution keeps the array.</param>
/// <param name="origin">The constant that <see cref="Expand"/> leaves out of Q, so that a far location costs no digits.</param>
public abstract class InvertedDistribution(IFamily family, double[] parameters, double origin) : Distribution(family, parameters)
{
    private const double LargestLogit = 1e300;

    // The error after a step is about its cube.
    private const double LastStep = 2e-6;
    private const int MostSteps = 200;

    private Landmarks? landmarks;

    /// <summary>The constant that <see cref="Expand"/> leaves out of Q.</summary>
    protected double Origin => origin;

    /// <summary>Q − origin, dQ/dz and d²Q/dz², where z = logit p, so that dp/dz = p·(1 − p).</summary>
    protected abstract (Lanes Value, Lanes Slope, Lanes Second) Expand(in ProbabilityLanes p);

    /// <inheritdoc/>
    /// <inheritdoc/>
    protected override Lanes QuantileCore(Lanes lower, Lanes upper) => Vector512.Create(origin)
        + Expand(new(lower, upper, VectorMath.LogProbability(lower, upper), VectorMath.LogProbability(upper, lower))).Value;

    /// <inheritdoc/>
    /// <inheritdoc/>
    protected override double QuantileDensityCore(Probability p)
    {
        var lanes = new ProbabilityLanes(
            Vector512.Create(p.Lower), Vector512.Create(p.Upper), Vector512.Create(p.LogLower), Vector512.Create(p.LogUpper));
        return Expand(lanes).Slope[0] / (p.Lower * p.Upper);
    }

    /// <inheritdoc/>
    /// <inheritdoc/>
    protected sealed override Probability TailsCore(double x)
    {
        (Lanes lower, Lanes upper) = TailsCore(Vector512.Create(x));
        return new(lower[0], upper[0]);
    }

    /// <inheritdoc/>
    /// <inheritdoc/>
    protected sealed override (Lanes Lower, Lanes Upper) TailsCore(Lanes x)
    {
        Invert(x, out Lanes lower, out Lanes upper);
        return (lower, upper);
    }

    /// <inheritdoc/>
    /// <inheritdoc/>
    protected sealed override double LogCdfCore(double x) => ProbabilityLanes.FromLogit(LogitOfCdf(Vector512.Create(x))).LogLower[0];

    /// <inheritdoc/>
    /// <inheritdoc/>
    protected sealed override double LogSurvivalCore(double x) =>
        ProbabilityLanes.FromLogit(LogitOfCdf(Vector512.Create(x))).LogUpper[0];

    /// <inheritdoc/>
    /// <inheritdoc/>
    protected sealed override double LogDensityCore(double x) => LogDensityCore(Vector512.Create(x))[0];

    /// <inheritdoc/>
    /// <inheritdoc/>
    protected override Lanes LogDensityCore(Lanes x)
    {
        ProbabilityLanes p = ProbabilityLanes.FromLogit(LogitOfCdf(x));
        return p.LogLower + p.LogUpper - Vector512.Log(Vector512.Max(Expand(p).Slope, Lanes.Zero));
    }

    /// <summary>The logit of the CDF at values inside the support. A lane's result does not depend on the other lanes.</summary>
    public Lanes LogitOfCdf(Lanes x) => Invert(x, out _, out _);

    // Inlined into a caller, it would use up the budget for inlining its own small helpers.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Lanes Invert(Lanes x, out Lanes lower, out Lanes upper)
    {
        (lower, upper) = (Lanes.Zero, Lanes.Zero);
        Lanes target = x - Vector512.Create(origin), noise = Vector512.Abs(target) * 4.5e-16, done = Lanes.Zero;
        (Lanes z, Lanes low, Lanes high) = (landmarks ??= new Landmarks(this)).Start(target);
        for (int i = 0; i < MostSteps; i++)
        {
            ProbabilityLanes p = ProbabilityLanes.FromLogit(z);
            (Lanes value, Lanes slope, Lanes secondDerivative) = Expand(p);
            Lanes gap = target - value, perSlope = Lanes.One / slope, rate = secondDerivative * perSlope, step = Step(gap * perSlope, rate);
            low = Vector512.ConditionalSelect(Vector512.GreaterThan(gap, Lanes.Zero), z, low);
            high = Vector512.ConditionalSelect(Vector512.LessThan(gap, Lanes.Zero), z, high);

            // Every fourth step of a slow search halves the bracket, so that none can crawl.
            Lanes next = z + step;
            Lanes isLast = Vector512.LessThan(Vector512.Abs(step) * (Lanes.One + Vector512.Abs(rate)), Vector512.Create(LastStep));
            Lanes isInside = Vector512.GreaterThan(next, low) & Vector512.LessThan(next, high);
            Lanes isSafe = i > 8 && i % 4 == 0 ? isLast : isLast | isInside;
            Lanes isLevel = Vector512.AndNot(Vector512.LessThanOrEqual(Vector512.Abs(gap), noise), isLast);
            if (!Vector512.AllWhereAllBitsSet(isSafe | done | isLevel))
            {
                next = Vector512.ConditionalSelect(isSafe, next, Middle(low, high));
                isLast |= Vector512.Equals(next, z);
            }

            // A last step is so short that two terms of a series carry p along, which saves an exponential.
            next = Vector512.ConditionalSelect(done | isLevel, z, next);
            Lanes moved = next - z, gain = p.Lower * p.Upper * moved * (Lanes.One + ((p.Upper - p.Lower) * moved * 0.5));
            (lower, upper) = (Vector512.ConditionalSelect(done, lower, p.Lower + gain), Vector512.ConditionalSelect(done, upper, p.Upper - gain));
            z = next;
            done |= isLast | isLevel;
            if (Vector512.AllWhereAllBitsSet(done))
            {
                break;
            }
        }

        return z;
    }

    // The step to the target along c + d·e^(rate·z), which is what Q becomes in either tail: ln(1 + rate·newton) / rate.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Step(Lanes newton, Lanes rate) => Vector512.IsHardwareAccelerated ? StepInline(newton, rate) : StepByCall(newton, rate);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lanes StepByCall(Lanes newton, Lanes rate) => StepInline(newton, rate);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes StepInline(Lanes newton, Lanes rate)
    {
        // Within ±0.6, the Padé form of the logarithm errs by less than the curve does.
        Lanes t = newton * rate, isSmall = Vector512.LessThan(Vector512.Abs(t), Vector512.Create(0.6)), six = Vector512.Create(6.0);
        Lanes near = newton * (six + (3 * t)) / (six + (t * (six + t)));
        return Vector512.AllWhereAllBitsSet(isSmall)
            ? near
            : Vector512.ConditionalSelect(isSmall, near, Vector512.Log(Vector512.Max(Lanes.One + t, Vector512.Create(1e-3))) / rate);
    }

    // The middle of a bracket; towards an open end, a few times as far out as the other end.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lanes Middle(Lanes low, Lanes high)
    {
        Lanes stride = (Vector512.Min(Vector512.Abs(low), Vector512.Abs(high)) * 3) + Vector512.Create(8.0);
        return Vector512.Max(Vector512.Min((low + high) * 0.5, Vector512.Abs(low) + stride), -Vector512.Abs(high) - stride);
    }

    /// <summary>Q and its derivatives at sixteen logits, from which two steps usually reach full precision.</summary>
    private sealed class Landmarks
    {
        private const int Count = 16, Value = 0, PerSlope = Count, Rate = 2 * Count, Border = 3 * Count;
        private readonly double[] table = new double[4 * Count];

        public Landmarks(InvertedDistribution owner)
        {
            for (int i = 0; i < Count; i += VectorMath.Width)
            {
                (Lanes value, Lanes slope, Lanes secondDerivative) =
                    owner.Expand(ProbabilityLanes.FromLogit(Vector512.Create(Logits[(i + 1)..])));
                value.CopyTo(table, Value + i);
                (Lanes.One / slope).CopyTo(table, PerSlope + i);
                (secondDerivative / slope).CopyTo(table, Rate + i);
            }

            for (int i = 1; i < Count; i++)
            {
                table[Border + i] = (table[Value + i - 1] / 2) + (table[Value + i] / 2);
            }
        }

        private static ReadOnlySpan<double> Logits =>
            [-LargestLogit, -9, -6.4, -4.8, -3.6, -2.6, -1.75, -1, -0.33, 0.33, 1, 1.75, 2.6, 3.6, 4.8, 6.4, 9, LargestLogit];

        [MethodImpl(MethodImplOptions.NoInlining)]
        public (Lanes Logit, Lanes Low, Lanes High) Start(Lanes target)
        {
            Vector512<long> index = Vector512<long>.Zero;
            foreach (double border in table.AsSpan(Border + 1))
            {
                index -= Vector512.GreaterThan(target, Vector512.Create(border)).AsInt64();
            }

            Lanes nearest = Pick(Logits[1..], index), low = Pick(Logits, index), high = Pick(Logits[2..], index);
            Lanes newton = (target - Pick(table, index)) * Pick(table.AsSpan(PerSlope), index);
            Lanes z = nearest + Step(newton, Pick(table.AsSpan(Rate), index));
            Lanes isInside = Vector512.GreaterThan(z, low) & Vector512.LessThan(z, high);
            return (Vector512.ConditionalSelect(isInside, z, nearest), low, high);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Lanes Pick(ReadOnlySpan<double> values, Vector512<long> index) => Avx512F.IsSupported
            ? Avx512F.PermuteVar8x64x2(Vector512.Create(values), index, Vector512.Create(values[VectorMath.Width..]))
            : PickByLane(values, index);

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static Lanes PickByLane(ReadOnlySpan<double> values, in Vector512<long> index)
        {
            ReadOnlySpan<long> at = MemoryMarshal.Cast<Vector512<long>, long>(new(in index));
            return Vector512.Create(
                values[(int)at[0]], values[(int)at[1]], values[(int)at[2]], values[(int)at[3]],
                values[(int)at[4]], values[(int)at[5]], values[(int)at[6]], values[(int)at[7]]);
        }
    }
}
