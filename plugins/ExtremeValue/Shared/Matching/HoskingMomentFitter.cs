namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The <c>moments</c> fit of a family with at most one shape.</summary>
internal sealed class HoskingMomentFitter(HoskingForm form) : MomentFitter(form.Id, FitterAbilities.FixedParameters)
{
    protected override string? WhyNotApplicable(IFamily family, Sample sample, FitOptions options) =>
        form.WhyBeyondBound(family, sample, options, mayTouch: true);

    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> moments, Sample? sample, FitOptions options)
    {
        (double mean, double variance, double skewness) = StatisticsMatching.FirstThree(moments);
        return StatisticsMatching.Solve(family, form, byLMoments: false, (mean, Math.Sqrt(variance), skewness), options);
    }
}
