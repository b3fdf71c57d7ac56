namespace Tailfit.Lambda;

/// <summary>One way to give parameters to a <see cref="LambdaCurve"/>. A plugin says how to go from the one to the other.</summary>
public abstract class LambdaForm
{
    /// <summary>Makes the family. Nothing is computed until it is used.</summary>
    protected LambdaForm(string id, string title, Parameter[] parameters, string defaultMethod = Methods.LMoments, bool inDefaultRun = true) =>
        Family = new Family(id, title, parameters, Create) { DefaultMethod = defaultMethod, InDefaultRun = inDefaultRun };

    /// <summary>The family, with its closed forms.</summary>
    public IFamily Family { get; }

    internal LambdaDistribution? Member(LambdaCurve curve) => (LambdaDistribution?)Family.TryCreate(ToParameters(curve));

    /// <summary>Fitters by <c>lmom</c>, <c>tlmom</c>, <c>pwm</c> and <c>moments</c>, each of which returns every valid solution.</summary>
    /// <param name="lmoments">The family's equations for the L-moments with a given trimming.</param>
    /// <param name="moments">Its equations for the moments.</param>
    protected IEnumerable<IFitter> MatchingFitters(Func<Trim, LMomentEquations> lmoments, MomentEquations moments) =>
    [
        new LambdaLMomentFitter(Family, lmoments, trimmed: false),
        new LambdaLMomentFitter(Family, lmoments, trimmed: true),
        new LambdaPwmFitter(Family, lmoments(default)),
        new LambdaMomentFitter(Family, moments),
    ];

    /// <summary>The curve for values within their domains. They are valid if it increases.</summary>
    protected abstract LambdaCurve ToCurve(ReadOnlySpan<double> parameters);

    /// <summary>The parameters of a curve whose weights are tied in this form's way.</summary>
    protected abstract double[] ToParameters(LambdaCurve curve);

    private LambdaDistribution? Create(IFamily family, double[] parameters) =>
        ToCurve(parameters) is { Increases: true } curve && double.IsFinite(curve.LowerWeight + curve.UpperWeight)
            ? new LambdaDistribution(family, parameters, curve)
            : null;
}
