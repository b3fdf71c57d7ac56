namespace Tailfit.Plugins.Gld;

/// <summary>The generalized lambda distribution in two forms, the generalized beta, and the system that joins them.</summary>
public sealed class GldPlugin : IPlugin
{
    private readonly RambergSchmeiser gld =
        new("gld", "Generalized lambda (Ramberg-Schmeiser)", Methods.LMoments, inDefaultRun: true);
    private readonly Fkml fkml = new();

    // Given parameters can name only the system's lambda part; its fits are members of gld or gbd.
    private readonly RambergSchmeiser egld =
        new(ExtendedSystem.Id, "Extended generalized lambda (gld, else gbd)", Methods.Moments, inDefaultRun: false);

    /// <inheritdoc/>
    public string Name => "Gld";

    /// <inheritdoc/>
    public IEnumerable<IFamily> Families => [gld.Family, fkml.Family, GeneralizedBeta.Definition, egld.Family];

    /// <inheritdoc/>
    public IEnumerable<IFitter> Fitters
    {
        get
        {
            IFitter[] gldFitters = [.. gld.CreateFitters()];
            return [.. gldFitters, .. fkml.CreateFitters(), new GeneralizedBetaMomentFitter(),
                .. ExtendedSystem.Fitters(gld.Family, gldFitters)];
        }
    }
}
