namespace Tailfit.Plugins.Gld;

/// <summary>The FKML by maximum likelihood, over asinh λ3 and asinh λ4.</summary>
internal sealed class FkmlLikelihoodFitter(LambdaForm form) : LambdaLikelihoodFitter(form)
{
    // Two tails; a hard end on one side or on both; a cut-off bell; and a short rise beside a tail.
    private static readonly (double A, double B)[] Exponents = [(0.1, 0.1), (1.3, -0.05), (1.3, 1.3), (4, 4), (8, -0.05)];

    protected override bool HasShare => false;

    // The maxima lie far apart, so few quantiles tell them from each other.
    protected override int Outline => 50;

    protected override IEnumerable<LambdaCurve> StartingShapes =>
        Exponents.Select(pair => Fkml.Shape(pair.A, pair.B));

    protected override double[] Coordinates(LambdaCurve shape) => [Math.Asinh(shape.LowerExponent), Math.Asinh(shape.UpperExponent)];

    protected override (Jet LowerWeight, Jet A, Jet UpperWeight, Jet B) Shape(in Jet first, in Jet second, in Jet third) =>
        (1, first.Sinh(), 1, second.Sinh());

    protected override LMomentEquations Equations(Trim trim) => new FkmlLMomentEquations(Form, trim);
}
