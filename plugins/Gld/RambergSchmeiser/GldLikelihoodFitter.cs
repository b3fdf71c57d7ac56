namespace Tailfit.Plugins.Gld;

/// <summary>The GLD by maximum likelihood, over asinh(λ3 + λ4) and λ3's share of that sum.</summary>
internal sealed class GldLikelihoodFitter(LambdaForm form) : LambdaLikelihoodFitter(form)
{
    // Two tails; a hard end on one side or on both; a cut-off bell; and a short rise beside a tail.
    private static readonly (double A, double B)[] Exponents =
        [(0.15, 0.15), (-0.15, -0.15), (0.5, 0.02), (1.3, 0.12), (1.3, 1.3), (4, 4), (5, 0.04), (8, 0.2), (50, 0.2), (20, 1.3)];

    protected override bool HasShare => true;

    protected override IEnumerable<LambdaCurve> StartingShapes =>
        Exponents.Select(pair => new LambdaCurve(0, Math.Abs(pair.A), pair.A, Math.Abs(pair.B), pair.B));

    protected override double[] Coordinates(LambdaCurve shape) =>
        [Math.Asinh(shape.LowerExponent + shape.UpperExponent), shape.LowerExponent / (shape.LowerExponent + shape.UpperExponent)];

    protected override (Jet LowerWeight, Jet A, Jet UpperWeight, Jet B) Shape(in Jet first, in Jet second, in Jet third)
    {
        Jet sum = first.Sinh();
        return (second, sum * second, 1 - second, sum * (1 - second));
    }

    protected override LMomentEquations Equations(Trim trim) => new GldLMomentEquations(Form, trim);
}
