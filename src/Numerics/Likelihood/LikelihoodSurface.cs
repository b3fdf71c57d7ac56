namespace Tailfit.Numerics;

/// <summary>The likelihood of a fitted model's sample, in standard units. For one thread.</summary>
internal sealed class LikelihoodSurface
{
    public LikelihoodSurface(FittedModel model)
    {
        IFamily family = model.Distribution.Family;
        Space = new ShapeSpace(family, model.Options, Standardization.For(family, model.Sample));
        Objective = new Objective(Space.Units.Apply(model.Sample), null, model.Options.Cancellation);
        Estimate = Space.FromDataUnits(model.Distribution);
    }

    public ShapeSpace Space { get; }

    public Objective Objective { get; }

    /// <summary>The fitted member; null if rounding makes it invalid.</summary>
    public IDistribution? Estimate { get; }

    /// <summary>Where a local search from the member ends; null if it cannot begin.</summary>
    public SearchResult? SearchFrom(IDistribution? member) =>
        member is not null && StartingPoint.At(Space, Objective, member) is { } start ? LocalSearch.From(Objective, start) : null;
}
