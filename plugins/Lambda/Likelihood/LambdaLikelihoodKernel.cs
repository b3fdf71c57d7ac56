using System.Runtime.CompilerServices;

namespace Tailfit.Lambda;

/// <summary>
/// The log-likelihood of a lambda curve with its gradient and Hessian in (location, A, a, C, b), in one pass over the data.
/// A value adds −g, where g = ln Q′ is taken at its logit z. Since Q(z) is the value, z moves with parameter j by
/// z_j = −Q_j/S, where S = dQ/dz; differentiating that once more gives the Hessian.
/// </summary>
internal static class LambdaLikelihoodKernel
{
    private const int Count = Jet.Variables, Block = 64;

    /// <summary>The log-likelihood of values strictly inside the support.</summary>
    public static double Evaluate(
        LambdaDistribution member, LambdaCurve curve, ReadOnlySpan<double> values, Span<double> gradient, Span<double> hessian) => VectorMath.Lanes switch
        {
            8 => Evaluate<Lanes8>(member, curve, values, gradient, hessian),
            4 => Evaluate<Lanes4>(member, curve, values, gradient, hessian),
            _ => Evaluate<Lanes2>(member, curve, values, gradient, hessian),
        };

    private static double Evaluate<T>(
        LambdaDistribution member, LambdaCurve curve, ReadOnlySpan<double> values, Span<double> gradient, Span<double> hessian)
        where T : unmanaged, ILanes<T>
    {
        Span<T> firstSums = stackalloc T[Count], secondSums = stackalloc T[Count * Count];
        Span<T> direct = stackalloc T[Count], motion = stackalloc T[Count], coupling = stackalloc T[Count];
        (double a, double b, T sum) = (curve.LowerExponent, curve.UpperExponent, 0);
        Span<Terms<T>> block = stackalloc Terms<T>[Block / T.Count];
        for (int i = 0; i < values.Length; i += T.Count)
        {
            if (i % Block == 0)
            {
                Locate(member, curve, values.Slice(i, Math.Min(Block, values.Length - i)), block);
            }

            ref Terms<T> at = ref block[i % Block / T.Count];
            (T p, T q, T logP, T logQ) = (at.P.Lower, at.P.Upper, at.P.LogLower, at.P.LogUpper);
            (T lower, T lowerPower, T upper, T upperPower) = (at.Lower, at.LowerPower, at.Upper, at.UpperPower);
            sum += VectorMath.KeepFirst(logP + logQ - at.LogSlope, values.Length - i);

            // Every derivative has this factor, so that padding adds nothing.
            T perSlope = VectorMath.KeepFirst(at.PerSlope, values.Length - i);
            T lowerUnit = lowerPower * q * perSlope, upperUnit = upperPower * p * perSlope;
            T lowerShare = curve.LowerWeight * lowerUnit, upperShare = curve.UpperWeight * upperUnit;
            T lowerRate = (a - 1) * q, upperRate = (1 - b) * p, gz = (lowerShare * lowerRate) + (upperShare * upperRate);
            T gzz = (lowerShare * lowerRate * (lowerRate - p)) + (upperShare * upperRate * (upperRate + q)) - (gz * gz);
            (T lowerFirst, T lowerSecond) = Derivatives(a, at.P.LogLower, at.Lower, at.LowerPower);
            (T upperFirst, T upperSecond) = Derivatives(b, at.P.LogUpper, at.Upper, at.UpperPower);

            (direct[0], motion[0], coupling[0]) = (0, -perSlope, 0);
            (direct[1], motion[1], coupling[1]) = (lowerUnit, -lower * perSlope, lowerUnit * lowerRate);
            (direct[2], motion[2], coupling[2]) =
                (lowerShare * logP, -curve.LowerWeight * lowerFirst * perSlope, lowerShare * ((logP * lowerRate) + q));
            (direct[3], motion[3], coupling[3]) = (upperUnit, upper * perSlope, upperUnit * upperRate);
            (direct[4], motion[4], coupling[4]) =
                (upperShare * logQ, curve.UpperWeight * upperFirst * perSlope, upperShare * ((logQ * upperRate) - p));
            AddProducts(direct, motion, coupling, gz, 0.5 * (gzz - (gz * (gz + q - p))), firstSums, secondSums);
            T pull = gz * perSlope;
            secondSums[(2 * Count) + 1] += (pull * lowerFirst) - (lowerUnit * logP);
            secondSums[(2 * Count) + 2] += (curve.LowerWeight * pull * lowerSecond) - (direct[2] * logP);
            secondSums[(4 * Count) + 3] -= (pull * upperFirst) + (upperUnit * logQ);
            secondSums[(4 * Count) + 4] -= (curve.UpperWeight * pull * upperSecond) + (direct[4] * logQ);
        }

        for (int j = 0; j < Count; j++)
        {
            gradient[j] = T.Sum(firstSums[j]);
            for (int k = 0; k <= j; k++)
            {
                hessian[(j * Count) + k] = hessian[(k * Count) + j] = T.Sum(secondSums[(j * Count) + k]);
            }
        }

        return T.Sum(sum);
    }

    /// <summary>The two derivatives in k of (e^(k·y) − 1)/k, from its value and the power in it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (T First, T Second) Derivatives<T>(double k, in T y, in T value, in T power)
        where T : unmanaged, ILanes<T>
    {
        T t = k * y, isSmall = T.Abs(t) < 0.005;
        T first = ((y * power) - value) * (1 / k), second = ((y * y * power) - (2 * first)) * (1 / k);
        T firstSeries = (1.0 / 2)
            + (t * ((1.0 / 3) + (t * ((1.0 / 8) + (t * (1.0 / 30))))));
        T secondSeries = (1.0 / 3) + (t * ((1.0 / 4) + (t * (1.0 / 10))));
        return (T.Select(isSmall, y * y * firstSeries, first), T.Select(isSmall, y * y * y * secondSeries, second));
    }

    // Each logarithm and exponential has a loop of its own, so that the processor can overlap them.
    private static void Locate<T>(LambdaDistribution member, in LambdaCurve curve, ReadOnlySpan<double> values, Span<Terms<T>> block)
        where T : unmanaged, ILanes<T>
    {
        Span<double> logits = (stackalloc double[Block])[..values.Length];
        member.LogitOfCdf(values, logits);
        block = block[..((values.Length + T.Count - 1) / T.Count)];
        for (int j = 0; j < block.Length; j++)
        {
            block[j].P = ProbabilityLanes<T>.FromLogit(VectorMath.Load<T>(logits, j * T.Count));
        }

        foreach (ref Terms<T> at in block)
        {
            at.Lower = LambdaDistribution.BoxCox(curve.LowerExponent, at.P.LogLower, out at.LowerPower);
            at.Upper = LambdaDistribution.BoxCox(curve.UpperExponent, at.P.LogUpper, out at.UpperPower);
        }

        foreach (ref Terms<T> at in block)
        {
            T slope = (curve.LowerWeight * at.LowerPower * at.P.Upper) + (curve.UpperWeight * at.UpperPower * at.P.Lower);
            (at.PerSlope, at.LogSlope) = (1 / slope, VectorMath.Log(slope));
        }
    }

    // Apart, so that the caller stays within the compiler's limit on inlining.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddProducts<T>(
        Span<T> direct, Span<T> motion, Span<T> coupling, in T gz, in T half, Span<T> firstSums, Span<T> secondSums)
        where T : unmanaged, ILanes<T>
    {
        // Known lengths spare the checks of each index.
        direct = direct[..Count];
        motion = motion[..Count];
        coupling = coupling[..Count];
        for (int j = 0; j < Count; j++)
        {
            T own = direct[j], moved = motion[j], coupled = coupling[j] += (half * moved) - (2 * gz * own);
            firstSums[j] -= own + (gz * moved);
            for (int k = 0; k <= j; k++)
            {
                ref T sum = ref secondSums[(j * Count) + k];
                sum = T.MultiplyAdd(own, direct[k], sum) - T.MultiplyAdd(coupled, motion[k], coupling[k] * moved);
            }
        }
    }

    // A register of values on the curve: their probabilities, the two terms with their powers, and dQ/dz.
    private struct Terms<T>
        where T : unmanaged, ILanes<T>
    {
        public ProbabilityLanes<T> P;
        public T Lower, LowerPower, Upper, UpperPower, PerSlope, LogSlope;
    }
}
