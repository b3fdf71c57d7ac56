namespace Tailfit.Plugins.ExtremeValue;

/// <summary>What the estimators need to know about the GEV, the GLO or the GPA.</summary>
/// <param name="ByLMoments">The relations for L-moments.</param>
/// <param name="ByMoments">The relations for moments.</param>
internal sealed record LawFormulas(ShapeRelations ByLMoments, ShapeRelations ByMoments)
{
    /// <summary>Whether the location is the lower end point.</summary>
    public bool StartsAtLocation { get; init; }
}
