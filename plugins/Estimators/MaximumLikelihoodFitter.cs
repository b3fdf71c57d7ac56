namespace Tailfit.Plugins.Estimators;

/// <summary>Maximum likelihood for any family.</summary>
internal sealed class MaximumLikelihoodFitter()
    : Fitter(null, Methods.MaximumLikelihood, FitterAbilities.Censoring | FitterAbilities.FixedParameters)
{
    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options) =>
        LikelihoodSearch.Maximize(family, sample, options);
}
