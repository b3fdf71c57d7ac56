namespace Tailfit.Host.Tests;

/// <summary>A plugin of one family, with a fitter that is given as a function.</summary>
internal sealed class OneFamilyPlugin(IFamily family, Func<Sample, FitOutcome> fit) : IPlugin, IStatisticsMatcher
{
    public string Name => "Stranger";

    public string Method => Methods.LMoments;

    public string Family => family.Id;

    public IEnumerable<IFamily> Families => [family];

    public IEnumerable<IFitter> Fitters => [this];

    public Catalog Catalog => Bundled.Host.Catalog.With(this);

    public FitOutcome Fit(IFamily family, Sample sample, FitOptions options) => fit(sample);

    public FitOutcome Match(IFamily family, ReadOnlySpan<double> targets, FitOptions options) => fit(Sample.Of(targets));
}
