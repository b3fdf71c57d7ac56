namespace Tailfit.Plugins.Fpld;

/// <summary>
/// Gilchrist's five-parameter lambda distribution,
/// Q(p) = λ1 + (λ2/2)·((1 − λ3)·(p^λ4 − 1)/λ4 − (1 + λ3)·((1 − p)^λ5 − 1)/λ5):
/// Mahdi and Cadogan (2013), eq. 2. It is valid for λ2 &gt; 0 and |λ3| ≤ 1.
/// </summary>
internal sealed class FiveParameterLambda() : LambdaForm(
    "fpld",
    "Five-parameter lambda",
    [
        Parameter.Location("lambda1"),
        Parameter.Scale("lambda2"),
        Parameter.Shape("lambda3", new(-1, 1), 0, 0.4, -0.4) with { IncludesEnds = true },
        Parameter.Shape("lambda4", Interval.All, 0.15, -0.1, 0.4),
        Parameter.Shape("lambda5", Interval.All, 0.15, 0.3, -0.1),
    ])
{
    public IEnumerable<IFitter> CreateFitters() =>
        [.. MatchingFitters(trim => new FpldLMomentEquations(this, trim), new FpldMomentEquations(this)), new FpldLikelihoodFitter(this)];

    protected override LambdaCurve ToCurve(ReadOnlySpan<double> parameters)
    {
        double half = parameters[1] / 2, skew = parameters[2];
        return new(parameters[0], half * (1 - skew), parameters[3], half * (1 + skew), parameters[4]);
    }

    protected override double[] ToParameters(LambdaCurve curve)
    {
        double scale = curve.LowerWeight + curve.UpperWeight;
        return [curve.Location, scale, (curve.UpperWeight - curve.LowerWeight) / scale, curve.LowerExponent, curve.UpperExponent];
    }
}
