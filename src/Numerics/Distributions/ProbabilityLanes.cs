using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Tailfit.Numerics;

/// <summary>
/// A register of probabilities with their complements and logarithms. The logarithms go on where a probability underflows.
/// </summary>
/// <typeparam name="T">The register.</typeparam>
public readonly struct ProbabilityLanes<T>
    where T : unmanaged, ILanes<T>
{
    internal ProbabilityLanes(T lower, T upper, T logLower, T logUpper) => (Lower, Upper, LogLower, LogUpper) = (lower, upper, logLower, logUpper);

    /// <summary>p.</summary>
    public T Lower { get; }

    /// <summary>1 − p.</summary>
    public T Upper { get; }

    /// <summary>ln p.</summary>
    public T LogLower { get; }

    /// <summary>ln(1 − p).</summary>
    public T LogUpper { get; }

    /// <summary>From ln(p / (1 − p)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SuppressMessage("Design", "CA1000", Justification = "It mirrors Probability.FromLogit.")]
    public static ProbabilityLanes<T> FromLogit(T logit)
    {
        Compute(logit, out ProbabilityLanes<T> result);
        return result;
    }

    /// <summary>From the logit, and the odds of the less likely side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static ProbabilityLanes<T> FromLogit(T logit, T odds)
    {
        T large = 1 / (1 + odds), small = odds * large, isLow = logit < 0;
        T logLarge = -Series<T>.Log1pUpToOne(odds), logSmall = logLarge - T.Abs(logit);
        return new(T.Select(isLow, small, large), T.Select(isLow, large, small), T.Select(isLow, logSmall, logLarge), T.Select(isLow, logLarge, logSmall));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Compute(in T logit, out ProbabilityLanes<T> result) => result = FromLogit(logit, Series<T>.InlineExp(-T.Abs(logit)));
}
