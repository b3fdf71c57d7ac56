namespace Tailfit.Plugins.Gld;

/// <summary>The GLD's equations for skewness and kurtosis: Karian and Dudewicz (2003), section 2.</summary>
internal sealed class GldMomentEquations(LambdaForm form) : MomentEquations(form)
{
    protected override IEnumerable<ShapeRegion> Regions() => ValidRegions.For(this, smallestEffective: 1e-4, mixedEdge: _ => 1);
}
