using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Numerics;

/// <summary>
/// Eight probabilities with their complements and logarithms. The logarithms go on where a probability underflows.
/// </summary>
/// <param name="Lower">p.</param>
/// <param name="Upper">1 − p.</param>
/// <param name="LogLower">ln p.</param>
/// <param name="LogUpper">ln(1 − p).</param>
public readonly record struct ProbabilityLanes(Lanes Lower, Lanes Upper, Lanes LogLower, Lanes LogUpper)
{
    /// <summary>From ln(p / (1 − p)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ProbabilityLanes FromLogit(Lanes logit) => Vector512.IsHardwareAccelerated ? Inline(logit) : ByCall(logit);

    // Where the runtime splits each operation in two, a caller that inlined this would be too large to inline its own.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ProbabilityLanes ByCall(Lanes logit) => Inline(logit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ProbabilityLanes Inline(Lanes logit)
    {
        Lanes odds = VectorMath.Exp(-Vector512.Abs(logit)), large = Lanes.One / (Lanes.One + odds), small = odds * large;
        Lanes logLarge = -VectorMath.Log1pUpToOne(odds), logSmall = logLarge - Vector512.Abs(logit);
        Lanes isLow = Vector512.LessThan(logit, Lanes.Zero);
        return new(
            Vector512.ConditionalSelect(isLow, small, large),
            Vector512.ConditionalSelect(isLow, large, small),
            Vector512.ConditionalSelect(isLow, logSmall, logLarge),
            Vector512.ConditionalSelect(isLow, logLarge, logSmall));
    }
}
