using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Lambda;

/// <summary>
/// The log-likelihood of a lambda curve with its gradient and Hessian in (location, A, a, C, b), in one pass over the data.
/// A value adds −g, where g = ln Q′ is taken at its logit z. Since Q(z) is the value, z moves with parameter j by
/// z_j = −Q_j/S, where S = dQ/dz; differentiating that once more gives the Hessian.
/// </summary>
internal static class LambdaLikelihoodKernel
{
    private const int Count = Jet.Variables;

    /// <summary>The log-likelihood of values strictly inside the support.</summary>
    public static double Evaluate(
        LambdaDistribution member, LambdaCurve curve, ReadOnlySpan<double> values, Span<double> gradient, Span<double> hessian)
    {
        Span<Lanes> firstSums = stackalloc Lanes[Count], secondSums = stackalloc Lanes[Count * Count];
        Span<Lanes> direct = stackalloc Lanes[Count], motion = stackalloc Lanes[Count], coupling = stackalloc Lanes[Count];
        (double a, double b, Lanes sum) = (curve.LowerExponent, curve.UpperExponent, Lanes.Zero);
        for (int i = 0; i < values.Length; i += VectorMath.Width)
        {
            (Lanes p, Lanes q, Lanes logP, Lanes logQ) = ProbabilityLanes.FromLogit(member.LogitOfCdf(VectorMath.Load(values, i)));
            Lanes lowerPower = LambdaDistribution.Power(a, logP), upperPower = LambdaDistribution.Power(b, logQ);
            Lanes slope = (curve.LowerWeight * lowerPower * q) + (curve.UpperWeight * upperPower * p);
            sum += VectorMath.KeepFirst(logP + logQ - Vector512.Log(slope), values.Length - i);

            // Every derivative has this factor, so that padding adds nothing.
            Lanes perSlope = VectorMath.KeepFirst(Lanes.One / slope, values.Length - i);
            Lanes lowerUnit = lowerPower * q * perSlope, upperUnit = upperPower * p * perSlope;
            Lanes lowerShare = curve.LowerWeight * lowerUnit, upperShare = curve.UpperWeight * upperUnit;
            Lanes lowerRate = (a - 1) * q, upperRate = (1 - b) * p, gz = (lowerShare * lowerRate) + (upperShare * upperRate);
            Lanes gzz = (lowerShare * lowerRate * (lowerRate - p)) + (upperShare * upperRate * (upperRate + q)) - (gz * gz);
            (Lanes lower, Lanes lowerFirst, Lanes lowerSecond) = Term(a, logP, lowerPower);
            (Lanes upper, Lanes upperFirst, Lanes upperSecond) = Term(b, logQ, upperPower);

            (direct[0], motion[0], coupling[0]) = (Lanes.Zero, -perSlope, Lanes.Zero);
            (direct[1], motion[1], coupling[1]) = (lowerUnit, -lower * perSlope, lowerUnit * lowerRate);
            (direct[2], motion[2], coupling[2]) =
                (lowerShare * logP, -curve.LowerWeight * lowerFirst * perSlope, lowerShare * ((logP * lowerRate) + q));
            (direct[3], motion[3], coupling[3]) = (upperUnit, upper * perSlope, upperUnit * upperRate);
            (direct[4], motion[4], coupling[4]) =
                (upperShare * logQ, curve.UpperWeight * upperFirst * perSlope, upperShare * ((logQ * upperRate) - p));
            AddProducts(direct, motion, coupling, gz, 0.5 * (gzz - (gz * (gz + q - p))), firstSums, secondSums);
            Lanes pull = gz * perSlope;
            secondSums[(2 * Count) + 1] += (pull * lowerFirst) - (lowerUnit * logP);
            secondSums[(2 * Count) + 2] += (curve.LowerWeight * pull * lowerSecond) - (direct[2] * logP);
            secondSums[(4 * Count) + 3] -= (pull * upperFirst) + (upperUnit * logQ);
            secondSums[(4 * Count) + 4] -= (curve.UpperWeight * pull * upperSecond) + (direct[4] * logQ);
        }

        for (int j = 0; j < Count; j++)
        {
            gradient[j] = Vector512.Sum(firstSums[j]);
            for (int k = 0; k <= j; k++)
            {
                hessian[(j * Count) + k] = hessian[(k * Count) + j] = Vector512.Sum(secondSums[(j * Count) + k]);
            }
        }

        return Vector512.Sum(sum);
    }

    /// <summary>(e^(k·y) − 1)/k and its two derivatives in k.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (Lanes Value, Lanes First, Lanes Second) Term(double k, Lanes y, Lanes power)
    {
        Lanes t = k * y, value = VectorMath.BoxCox(k, y, power);
        Lanes isSmall = Vector512.LessThan(Vector512.Abs(t), Vector512.Create(0.005));
        Lanes first = ((y * power) - value) * (1 / k), second = ((y * y * power) - (2 * first)) * (1 / k);
        Lanes firstSeries = Vector512.Create(1.0 / 2)
            + (t * (Vector512.Create(1.0 / 3) + (t * (Vector512.Create(1.0 / 8) + (t * (1.0 / 30))))));
        Lanes secondSeries = Vector512.Create(1.0 / 3) + (t * (Vector512.Create(1.0 / 4) + (t * (1.0 / 10))));
        return (value, Vector512.ConditionalSelect(isSmall, y * y * firstSeries, first),
            Vector512.ConditionalSelect(isSmall, y * y * y * secondSeries, second));
    }

    // Apart, so that its arithmetic is still inlined where the runtime splits each operation in two.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddProducts(
        Span<Lanes> direct, Span<Lanes> motion, Span<Lanes> coupling, Lanes gz, Lanes half, Span<Lanes> firstSums, Span<Lanes> secondSums)
    {
        for (int j = 0; j < Count; j++)
        {
            Lanes own = direct[j], moved = motion[j], coupled = coupling[j] += (half * moved) - (2 * gz * own);
            firstSums[j] -= own + (gz * moved);
            for (int k = 0; k <= j; k++)
            {
                secondSums[(j * Count) + k] += (own * direct[k]) - (coupled * motion[k]) - (coupling[k] * moved);
            }
        }
    }
}
