namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The Fréchet family, x(F) = location + scale·(−ln F)^(−1/shape), and its mirror image. It is the GEV with k &lt; 0.</summary>
internal static class FrechetFamily
{
    // It repeats the GEV under other parameters, and so stays out of the default run.
    public static Family ForMaxima { get; } = new("frechet", "Fréchet", Parameters, Create) { InDefaultRun = false, Uses = FamilyUses.UpperTail };

    public static Family ForMinima { get; } =
        new("frechet-min", "Fréchet for minima", Parameters, (family, values) => MirrorableDistribution.Mirror(family, values, Create))
        {
            Uses = FamilyUses.LowerTail,
        };

    public static IFitter[] Fitters => [.. Form.Fitters<GumbelLaw>(), .. Form.Mirrored().Fitters<GumbelLaw>()];

    private static Parameter[] Parameters => [.. HoskingParameters.WithoutShape, Parameter.Shape("shape", Interval.Positive, 5, 3, 10)];

    private static HoskingForm Form => new(ForMaxima.Id, GevFamily.Formulas) { IsPower = true };

    private static PowerDistribution Create(IFamily family, double[] values) => new(family, values, values[0], values[1], -1 / values[2]);
}
