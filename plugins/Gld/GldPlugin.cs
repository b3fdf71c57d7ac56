namespace Tailfit.Plugins.Gld;

/// <summary>The generalized lambda distribution in two forms, the generalized beta, and the system that joins them.</summary>
public sealed class GldPlugin : IPlugin
{
    private readonly RambergSchmeiser gld = new();
    private readonly Fkml fkml = new();

    /// <inheritdoc/>
    public string Name => "Gld";

    /// <inheritdoc/>
    public IEnumerable<IFamily> Families => [gld.Family, fkml.Family];

    /// <inheritdoc/>
    public IEnumerable<IFitter> Fitters => [.. gld.CreateFitters(), .. fkml.CreateFitters()];
}
