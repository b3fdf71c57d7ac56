namespace Tailfit.Plugins.ExtremeValue;

/// <summary>What the estimators need to know about the GEV, the GLO or the GPA.</summary>
/// <param name="ByLMoments">The relations for L-moments.</param>
/// <param name="ByMoments">The relations for moments.</param>
internal sealed record LawFormulas(ShapeRelations ByLMoments, ShapeRelations ByMoments)
{
    public static LawFormulas Gev { get; } = new(GevFormulas.ByLMoments, GevFormulas.ByMoments);

    public static LawFormulas Glo { get; } = new(GloFormulas.ByLMoments, GloFormulas.ByMoments);

    public static LawFormulas Gpa { get; } = new(GpaFormulas.ByLMoments, GpaFormulas.ByMoments);
}
