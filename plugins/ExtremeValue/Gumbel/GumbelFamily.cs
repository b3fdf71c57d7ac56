namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The Gumbel family, x(F) = location − scale·ln(−ln F), and its mirror image. It is the GEV with k = 0.</summary>
internal static class GumbelFamily
{
    public static Family ForMaxima { get; } = new("gumbel", "Gumbel", HoskingParameters.WithoutShape, GevFamily.Create)
    {
        Uses = FamilyUses.UpperTail,
    };

    public static Family ForMinima { get; } = new("gumbel-min", "Gumbel for minima", HoskingParameters.WithoutShape, GevFamily.Mirror)
    {
        Uses = FamilyUses.LowerTail,
    };

    public static IFitter[] Fitters => [.. Form.Fitters<GumbelLaw>(), .. Form.Mirrored().Fitters<GumbelLaw>()];

    private static HoskingForm Form => new(ForMaxima.Id, GevFamily.Formulas) { HasShape = false };
}
