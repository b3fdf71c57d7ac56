namespace Tailfit.Plugins.Classical;

/// <summary>A family's <c>lmom</c> fitter.</summary>
/// <param name="familyId">The family.</param>
/// <param name="equations">Its solution, from [l1, l2, t3].</param>
/// <param name="fixable">The parameters of which one may be held fixed.</param>
internal sealed class LMomentMatcher(string familyId, Equations equations, params string[] fixable)
    : LMomentFitter(familyId, abilities: fixable.Length > 0 ? FitterAbilities.FixedParameters : FitterAbilities.None)
{
    public Objection? Objection { get; init; }

    /// <summary>Whether the L-moments are those of the base-10 logarithms.</summary>
    public bool OfLogarithms { get; init; }

    public override Func<double, double>? Transform => OfLogarithms ? Math.Log10 : null;

    protected override string? WhyNotApplicable(IFamily family, Sample sample, FitOptions options) => Objection?.Invoke(sample);

    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> lmoments, Sample? sample, FitOptions options)
    {
        var request = new Request(family, Method, options);
        return request.RefuseFixedBeyond(fixable) ?? equations(request, lmoments);
    }
}
