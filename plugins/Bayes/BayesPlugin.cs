namespace Tailfit.Plugins.Bayes;

/// <summary>Estimators with priors, for any family.</summary>
public sealed class BayesPlugin : IPlugin
{
    /// <inheritdoc/>
    public string Name => "Bayes";

    /// <inheritdoc/>
    public IEnumerable<IFitter> Fitters => [new GeneralizedLikelihoodFitter(), new PosteriorFitter()];
}
