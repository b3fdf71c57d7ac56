namespace Tailfit.Plugins.Estimators;

/// <summary>The plugin's entry point.</summary>
public sealed class EstimatorsPlugin : IPlugin
{
    /// <inheritdoc/>
    public string Name => "Estimators";

    /// <inheritdoc/>
    public IEnumerable<IFitter> Fitters => [new MaximumLikelihoodFitter()];
}
