namespace Tailfit.Plugins.Classical;

/// <summary>The normal, lognormal, logistic, exponential, gamma, Pearson III and uniform families, with their estimators.</summary>
public sealed class ClassicalPlugin : IPlugin
{
    /// <inheritdoc/>
    public string Name => "Classical";

    /// <inheritdoc/>
    public IEnumerable<IFamily> Families =>
    [
        NormalFamily.Definition, LognormalFamily.Definition, LognormalFamily.ThreeParameter, LognormalFamily.Generalized,
        LogisticFamily.Definition, ExponentialFamily.Definition, GammaFamily.Definition,
        Pearson3Family.Definition, Pearson3Family.Logarithmic, UniformFamily.Definition,
    ];

    /// <inheritdoc/>
    public IEnumerable<IFitter> Fitters =>
    [
        .. NormalFamily.Fitters, .. LognormalFamily.Fitters, .. LogisticFamily.Fitters, .. ExponentialFamily.Fitters,
        .. GammaFamily.Fitters, .. Pearson3Family.Fitters, .. UniformFamily.Fitters,
    ];
}
