namespace Tailfit.Plugins.Estimators;

/// <summary>Estimators that work for any family.</summary>
public sealed class EstimatorsPlugin : IPlugin
{
    /// <inheritdoc/>
    public string Name => "Estimators";

    /// <inheritdoc/>
    public IEnumerable<IFitter> Fitters { get; } = CreateFitters();

    private static IFitter[] CreateFitters()
    {
        var lmoments = new NumericalLMomentFitter(trimmed: false);
        return
        [
            new MaximumLikelihoodFitter(),
            new SpacingFitter(),
            new StarshipFitter(),
            new OrderStatisticFitter(absolute: false, median: false),
            new OrderStatisticFitter(absolute: false, median: true),
            new OrderStatisticFitter(absolute: true, median: false),
            new OrderStatisticFitter(absolute: true, median: true),
            lmoments,
            new NumericalLMomentFitter(trimmed: true),
            new PwmFitter(lmoments),
            new NumericalMomentFitter(),
        ];
    }
}
