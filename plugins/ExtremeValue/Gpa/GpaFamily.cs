namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The generalized Pareto family, with its fitters.</summary>
internal static class GpaFamily
{
    public static Family Definition { get; } =
        new("gpa", "Generalized Pareto", HoskingParameters.WithShape, (family, values) => new GpaDistribution(family, values))
        {
            Derived = HoskingParameters.Xi,
            Uses = FamilyUses.UpperTail | FamilyUses.Excesses,
        };

    public static IFitter[] Fitters =>
        new HoskingForm(Definition.Id, new(GpaFormulas.ByLMoments, GpaFormulas.ByMoments) { StartsAtLocation = true }).Fitters<ExponentialLaw>();
}
