namespace Tailfit.Plugins.Gld;

/// <summary>
/// The generalized lambda distribution of Freimer, Kollia, Mudholkar and Lin,
/// Q(p) = λ1 + ((p^λ3 − 1)/λ3 − ((1 − p)^λ4 − 1)/λ4)/λ2, which is valid for all exponents.
/// </summary>
internal sealed class Fkml() : LambdaForm(
    "gld-fkml",
    "Generalized lambda (FKML)",
    [
        Parameter.Location("lambda1"),
        new("lambda2", ParameterRole.InverseScale, Interval.Positive),
        Parameter.Shape("lambda3", Interval.All, 0.15, -0.1, 0.5, 0),
        Parameter.Shape("lambda4", Interval.All, 0.15, 0.3, -0.15, 0),
    ])
{
    public static LambdaCurve Shape(double a, double b) => new(0, 1, a, 1, b);

    public IEnumerable<IFitter> CreateFitters() =>
        [.. MatchingFitters(trim => new FkmlLMomentEquations(this, trim), new FkmlMomentEquations(this)), new FkmlLikelihoodFitter(this)];

    protected override LambdaCurve ToCurve(ReadOnlySpan<double> parameters) =>
        new(parameters[0], 1 / parameters[1], parameters[2], 1 / parameters[1], parameters[3]);

    protected override double[] ToParameters(LambdaCurve curve) =>
        [curve.Location, 1 / curve.LowerWeight, curve.LowerExponent, curve.UpperExponent];
}
