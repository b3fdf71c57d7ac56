namespace Tailfit.Lambda;

/// <summary>
/// The log-likelihood in coordinates that have no edge of the support to fall over. Location and scale are replaced by the
/// logits of the CDF at two anchors. An anchor is a quartile, or the extreme value where the support ends close to that:
/// then every point covers the data, and an end on the extreme value is a plain bound. The coordinates are the two logits
/// and then the family's own, for its shapes.
/// </summary>
internal sealed class AnchoredLikelihood(LambdaLikelihoodFitter fitter, double[] sorted, bool lowerAtExtreme, bool upperAtExtreme)
{
    private const double Tie = 1e-12;

    private readonly int lowerCount = lowerAtExtreme ? CountNear(sorted, 0, 1) : 0;
    private readonly int upperCount = upperAtExtreme ? CountNear(sorted, sorted.Length - 1, -1) : 0;

    public bool IsAtExtreme(int side) => side == 0 ? lowerAtExtreme : upperAtExtreme;

    /// <summary>The position in the data of the lower (0) or upper (1) anchor.</summary>
    public int Rank(int side)
    {
        int inset = IsAtExtreme(side) || sorted[sorted.Length / 4] == sorted[^(1 + (sorted.Length / 4))] ? 0 : sorted.Length / 4;
        return side == 0 ? inset : sorted.Length - 1 - inset;
    }

    /// <summary>The log-likelihood, which is −∞ where the data are not covered, and the curve at this point.</summary>
    public (Jet Likelihood, LambdaCurve Curve) Evaluate(ReadOnlySpan<double> point)
    {
        (Jet lowerWeight, Jet a, Jet upperWeight, Jet b) = fitter.Shape(point[2..]);
        (Jet low, Jet lowSlope) = AtAnchor(Jet.Variable(0, point[0]), lowerWeight, a, upperWeight, b, lowerAtExtreme);
        (Jet high, Jet highSlope) = AtAnchor(Jet.Variable(1, point[1]), lowerWeight, a, upperWeight, b, upperAtExtreme);
        Jet scale = (sorted[Rank(1)] - sorted[Rank(0)]) * (high - low).Reciprocal();
        ReadOnlySpan<Jet> natural = [sorted[Rank(0)] - (scale * low), scale * lowerWeight, a, scale * upperWeight, b];
        var curve = new LambdaCurve(natural[0].Value, natural[1].Value, a.Value, natural[3].Value, b.Value);
        var member = new LambdaDistribution(fitter.Form.Family, [], curve);
        ReadOnlySpan<double> inner = sorted.AsSpan(lowerCount..^upperCount);
        if (!(scale.Value is > 0 and < 1e100 && member.Support.Lower < inner[0] && member.Support.Upper > inner[^1]))
        {
            return (double.NegativeInfinity, curve);
        }

        Span<double> gradient = stackalloc double[Jet.Variables], hessian = stackalloc double[Jet.Variables * Jet.Variables];
        Jet sum = Jet.Compose(LambdaLikelihoodKernel.Evaluate(member, curve, inner, gradient, hessian), gradient, hessian, natural);
        sum = lowerAtExtreme ? sum - (lowerCount * (scale * lowSlope).Log()) : sum;
        return (upperAtExtreme ? sum - (upperCount * (scale * highSlope).Log()) : sum, curve);
    }

    private static int CountNear(double[] sorted, int start, int step)
    {
        int count = 1;
        while (count < sorted.Length && Math.Abs(sorted[start + (step * count)] - sorted[start]) <= Tie)
        {
            count++;
        }

        return count;
    }

    // Q and, if it is wanted, Q′ of the unscaled curve.
    private static (Jet Quantile, Jet Slope) AtAnchor(
        in Jet z, in Jet lowerWeight, in Jet a, in Jet upperWeight, in Jet b, bool wantsSlope)
    {
        var p = Probability.FromLogit(z.Value);
        Jet logP = z.Apply(z.Value < 0 ? z.Value + p.LogUpper : p.LogLower, p.Upper, -p.Lower * p.Upper);
        Jet logQ = z.Apply(z.Value > 0 ? p.LogLower - z.Value : p.LogUpper, -p.Lower, -p.Lower * p.Upper);
        Jet lower = a * logP, upper = b * logQ;
        return (
            (lowerWeight * logP * Expm1OverX(lower)) - (upperWeight * logQ * Expm1OverX(upper)),
            wantsSlope ? (lowerWeight * (lower - logP).Exp()) + (upperWeight * (upper - logQ).Exp()) : default);
    }

    private static Jet Expm1OverX(in Jet x) => VectorMath.Lanes switch
    {
        8 => Expm1OverX<Lanes8>(x),
        4 => Expm1OverX<Lanes4>(x),
        _ => Expm1OverX<Lanes2>(x),
    };

    private static Jet Expm1OverX<T>(in Jet x)
        where T : unmanaged, ILanes<T>
    {
        T value = VectorMath.BoxCox<T>(x.Value, 1, out T power);
        (T first, T second) = LambdaLikelihoodKernel.Derivatives<T>(x.Value, 1, value, power);
        return x.Apply(value[0], first[0], second[0]);
    }
}
