namespace Tailfit.Plugins.Gld;

/// <summary>The FKML's equations for skewness and kurtosis. Every pair of exponents is valid, so one table holds them all.</summary>
internal sealed class FkmlMomentEquations(LambdaForm form) : MomentEquations(form)
{
    protected override IEnumerable<ShapeRegion> Regions()
    {
        GridAxis all = Between(Exponents.Lower, Exponents.Upper);
        return [new(point => Fkml.Shape(ExponentAt(point.X), ExponentAt(point.Y)), all, all)];
    }
}
