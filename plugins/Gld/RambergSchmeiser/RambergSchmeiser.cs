namespace Tailfit.Plugins.Gld;

/// <summary>
/// The generalized lambda distribution of Ramberg and Schmeiser, Q(p) = λ1 + (p^λ3 − (1 − p)^λ4)/λ2: Karian and Dudewicz
/// (2003), eq. 1. Exponents of one sign are valid if λ2 shares it; some of mixed signs are valid with λ2 &lt; 0.
/// </summary>
internal sealed class RambergSchmeiser(string id, string title, string defaultMethod, bool inDefaultRun) : LambdaForm(
    id,
    title,
    [
        Parameter.Location("lambda1"),
        new("lambda2", ParameterRole.InverseScale, Interval.All) { Typical = [0.2, -0.2] },
        Parameter.Shape("lambda3", Interval.All, 0.15, 0.05, -0.1, 0.6),
        Parameter.Shape("lambda4", Interval.All, 0.15, 0.3, -0.15, 0.8),
    ],
    defaultMethod,
    inDefaultRun)
{
    /// <summary>The exponent that stands for 0 where both are 0, a limit that this form only approaches.</summary>
    public const double Tiny = 1e-17;

    /// <summary>The curve with these exponents, with the sign of λ2 that makes it increase if any does.</summary>
    public static LambdaCurve Shape(double a, double b)
    {
        double size = Math.CopySign(Math.Abs(a) + Math.Abs(b), Math.Min(a, b) < 0 ? -1 : 1);
        return new(0, a / size, a, b / size, b);
    }

    public IEnumerable<IFitter> CreateFitters() =>
    [
        .. MatchingFitters(trim => new GldLMomentEquations(this, trim), new GldMomentEquations(this)),
        new PercentileFitter(this),
        new GldLikelihoodFitter(this),
    ];

    protected override LambdaCurve ToCurve(ReadOnlySpan<double> parameters) =>
        new(parameters[0], parameters[2] / parameters[1], parameters[2], parameters[3] / parameters[1], parameters[3]);

    protected override double[] ToParameters(LambdaCurve curve) =>
    [
        curve.Location,
        Math.Abs(curve.LowerExponent) > Math.Abs(curve.UpperExponent)
            ? curve.LowerExponent / curve.LowerWeight
            : curve.UpperExponent / curve.UpperWeight,
        curve.LowerExponent,
        curve.UpperExponent,
    ];
}
