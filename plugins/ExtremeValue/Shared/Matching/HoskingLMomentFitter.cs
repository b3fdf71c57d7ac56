namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The <c>lmom</c> fit of a family with at most one shape.</summary>
internal class HoskingLMomentFitter(HoskingForm form) : LMomentFitter(form.Id, abilities: FitterAbilities.FixedParameters)
{
    protected override string? WhyNotApplicable(IFamily family, Sample sample, FitOptions options) =>
        form.WhyBeyondBound(family, sample, options, mayTouch: true);

    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> lmoments, Sample? sample, FitOptions options) =>
        StatisticsMatching.Solve(family, form, byLMoments: true, StatisticsMatching.FirstThree(lmoments), options);
}
