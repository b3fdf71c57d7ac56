namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// Maximum likelihood for a family with at most one shape, with any censoring and any fixed parameters. The likelihood is
/// unbounded as an end point nears an exact value, so the estimate is the highest interior local maximum.
/// </summary>
internal sealed class HoskingLikelihoodFitter<TLaw>(HoskingForm form)
    : Fitter(form.Id, Methods.MaximumLikelihood, FitterAbilities.Censoring | FitterAbilities.FixedParameters), ICriterionCurveSource
    where TLaw : struct, ILogConcaveLaw
{
    public Curve? Trace(IFamily family, Sample sample, FitOptions options) =>
        form.IsPower && double.IsNaN(form.Fixed(options).Location) && Fit(family, sample, options).Status != FitStatus.NotApplicable
            && LikelihoodReasons.WhyUninformative(form, sample, form.Fixed(options)) is null
            ? new LikelihoodProblem<TLaw>(form, family, sample, options).Trace()
            : null;

    protected override string? WhyNotApplicable(IFamily family, Sample sample, FitOptions options) =>
        form.WhyBeyondBound(family, sample, options, mayTouch: !form.IsPower);

    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        if (options.Fixed.Count == family.Parameters.Count)
        {
            return FitOutcome.Ok(family.Create(options.Fixed));
        }

        return LikelihoodReasons.WhyUninformative(form, sample, form.Fixed(options)) is { } why
            ? LikelihoodReasons.None(family, why)
            : new LikelihoodProblem<TLaw>(form, family, sample, options).Solve();
    }
}
