namespace Tailfit.Plugins.Fpld;

/// <summary>The FPLD by maximum likelihood, over asinh λ4, asinh λ5 and the lower term's share of the weight.</summary>
internal sealed class FpldLikelihoodFitter(LambdaForm form) : LambdaLikelihoodFitter(form)
{
    // Two tails; a hard end on one side or on both; a cut-off bell; and a short rise beside a tail.
    private static readonly (double A, double B)[] Exponents = [(0.1, 0.1), (1.3, -0.05), (1.3, 1.3), (4, 4), (8, -0.05), (50, 0.3)];

    protected override bool HasShare => true;

    protected override IEnumerable<LambdaCurve> StartingShapes =>
        Exponents.Select(pair => new LambdaCurve(0, Math.Max(1, pair.A), pair.A, Math.Max(1, pair.B), pair.B)).Append(new(0, 1, 0.3, 0, 0.3));

    protected override double[] Coordinates(LambdaCurve shape)
    {
        double lower = shape.LowerWeight / double.Hypot(1, shape.LowerExponent), upper = shape.UpperWeight / double.Hypot(1, shape.UpperExponent);
        return [Math.Asinh(shape.LowerExponent), Math.Asinh(shape.UpperExponent), lower / (lower + upper)];
    }

    // A term with a large exponent spans weight/exponent, so the weights grow with the exponents.
    protected override (Jet LowerWeight, Jet A, Jet UpperWeight, Jet B) Shape(in Jet first, in Jet second, in Jet third) =>
        (third * first.Cosh(), first.Sinh(), (1 - third) * second.Cosh(), second.Sinh());

    protected override LMomentEquations Equations(Trim trim) => new FpldLMomentEquations(Form, trim);
}
