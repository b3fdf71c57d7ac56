namespace Tailfit.Plugins.Materials;

/// <summary>The procedures of materials and reliability laboratories: basis values, and Weibull analysis.</summary>
public sealed class MaterialsPlugin : IPlugin
{
    /// <inheritdoc/>
    public string Name => "Materials";

    /// <inheritdoc/>
    public IEnumerable<IProcedure> Procedures { get; } = [new BasisProcedure(), new WeibullProcedure()];
}
