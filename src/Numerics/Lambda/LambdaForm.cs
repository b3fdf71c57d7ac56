namespace Tailfit.Numerics;

/// <summary>
/// One way to give parameters to a <see cref="LambdaCurve"/>. A plugin says how to go from the one to the other, and gets
/// the family with its closed forms and its fitters.
/// </summary>
internal abstract class LambdaForm
{
    /// <summary>Makes the family. Nothing is computed until it is used.</summary>
    protected LambdaForm(
        string id,
        string title,
        LambdaWeights weights,
        Parameter[] parameters,
        string defaultMethod = Methods.LMoments,
        bool inDefaultRun = true)
    {
        Weights = weights;
        Family = new Family(id, title, parameters, Create) { DefaultMethod = defaultMethod, InDefaultRun = inDefaultRun };
    }

    /// <summary>The family.</summary>
    public IFamily Family { get; }

    internal LambdaWeights Weights { get; }

    /// <summary>
    /// Fitters by <c>lmom</c>, <c>tlmom</c>, <c>pwm</c> and <c>moments</c>, and for weights in the ratio of the exponents by
    /// <c>percentile</c>, each of which returns every valid solution; and one by <c>ml</c>.
    /// </summary>
    public IEnumerable<IFitter> CreateFitters()
    {
        yield return new LambdaLMomentFitter(this, trimmed: false);
        yield return new LambdaLMomentFitter(this, trimmed: true);
        yield return new LambdaPwmFitter(this);
        yield return new LambdaMomentFitter(this);
        if (Weights == LambdaWeights.AsExponents)
        {
            yield return new LambdaPercentileFitter(this);
        }

        yield return new LambdaLikelihoodFitter(this);
    }

    internal LambdaDistribution? Member(LambdaCurve curve) => (LambdaDistribution?)Family.TryCreate(ToParameters(curve));

    /// <summary>The curve for values within their domains. They are valid if it increases.</summary>
    protected abstract LambdaCurve ToCurve(ReadOnlySpan<double> parameters);

    /// <summary>The parameters of a curve whose weights are tied in this form's way.</summary>
    protected abstract double[] ToParameters(LambdaCurve curve);

    private LambdaDistribution? Create(IFamily family, double[] parameters) =>
        ToCurve(parameters) is { Increases: true } curve && double.IsFinite(curve.LowerWeight + curve.UpperWeight)
            ? new LambdaDistribution(family, parameters, curve)
            : null;
}
