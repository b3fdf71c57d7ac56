namespace Tailfit.Plugins.Gld;

/// <summary>The FKML's equations for τ3 and τ4. Its two terms have equal weights.</summary>
internal sealed class FkmlLMomentEquations(LambdaForm form, Trim trim) : TiedLMomentEquations(form, trim)
{
    protected override Polynomial Weighted(Polynomial polynomial, TermPolynomials term) => polynomial;

    protected override Triple Residuals(Triple point, Triple target)
    {
        (double a, double b) = Exponents(point);
        ((Triple lower, Triple upper), (double first, double second)) = (Ratios(a, b), Scales(a, b));
        return 1 / (first + second) * ((first * (lower - target)) + (second * (upper - target)));
    }

    protected override LambdaCurve ShapeAt(Triple root, Triple target) => Fkml.Shape(Exponents(root).A, Exponents(root).B);
}
