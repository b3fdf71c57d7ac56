namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The generalized extreme-value family, for maxima and for minima, with its fitters.</summary>
internal static class GevFamily
{
    public static LawFormulas Formulas { get; } = new(GevFormulas.ByLMoments, GevFormulas.ByMoments);

    public static Family ForMaxima { get; } = new("gev", "Generalized extreme value", HoskingParameters.WithShape, Create)
    {
        Derived = HoskingParameters.Xi,
        Uses = FamilyUses.UpperTail,
    };

    // It repeats weibull3 and frechet-min under other parameters, and so stays out of the default run.
    public static Family ForMinima { get; } = new("gev-min", "Generalized extreme value for minima", HoskingParameters.WithShape, Mirror)
    {
        Derived = HoskingParameters.Xi,
        InDefaultRun = false,
        Uses = FamilyUses.LowerTail,
    };

    public static IFitter[] Fitters => [.. Form.Fitters<GumbelLaw>(), .. Form.Mirrored().Fitters<GumbelLaw>()];

    private static HoskingForm Form => new(ForMaxima.Id, Formulas);

    public static GevDistribution Create(IFamily family, double[] values) => new(family, values);

    public static Distribution Mirror(IFamily family, double[] values) => MirrorableDistribution.Mirror(family, values, Create);
}
