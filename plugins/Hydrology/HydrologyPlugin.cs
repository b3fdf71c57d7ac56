namespace Tailfit.Plugins.Hydrology;

/// <summary>The prescribed procedures of flood frequency analysis.</summary>
public sealed class HydrologyPlugin : IPlugin
{
    /// <inheritdoc/>
    public string Name => "Hydrology";

    /// <inheritdoc/>
    public IEnumerable<IProcedure> Procedures => [new Bulletin17CProcedure(), new RegionalProcedure()];
}
