namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The extreme-value and lifetime families, with their own estimators.</summary>
public sealed class ExtremeValuePlugin : IPlugin
{
    /// <inheritdoc/>
    public string Name => "ExtremeValue";

    /// <inheritdoc/>
    public IEnumerable<IFamily> Families { get; } =
    [
        GevFamily.ForMaxima, GevFamily.ForMinima, GumbelFamily.ForMaxima, GumbelFamily.ForMinima,
        FrechetFamily.ForMaxima, FrechetFamily.ForMinima, WeibullFamily.TwoParameter, WeibullFamily.ThreeParameter,
        GloFamily.Definition, GpaFamily.Definition, KappaFamily.Definition, WakebyFamily.Definition,
    ];

    /// <inheritdoc/>
    public IEnumerable<IFitter> Fitters { get; } =
    [
        .. GevFamily.Fitters, .. GumbelFamily.Fitters, .. FrechetFamily.Fitters, .. WeibullFamily.Fitters,
        .. GloFamily.Fitters, .. GpaFamily.Fitters, .. KappaFamily.Fitters, .. WakebyFamily.Fitters,
    ];
}
