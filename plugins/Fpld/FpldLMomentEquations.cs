namespace Tailfit.Plugins.Fpld;

/// <summary>The FPLD's equations for τ3, τ4 and τ5: Mahdi and Cadogan (2013). Each ratio is a weighted mean of the two terms' own.</summary>
internal sealed class FpldLMomentEquations(LambdaForm form, Trim trim) : LMomentEquations(form, trim)
{
    protected override bool HasSingleTerms => true;

    // The recurrence of the lower term's L-moments removes that term from the targets. What is left at orders 2, 3 and 4
    // must be in proportion to what the same recurrence makes of the upper term, whatever the weights.
    protected override Polynomial[] Polynomials(TermPolynomials lower, TermPolynomials upper, Triple target)
    {
        double[] ratios = [double.NaN, double.NaN, 1, target.X, target.Y, target.Z];
        Polynomial Left(int m) => (ratios[m + 1] * lower.Below(m)) - (ratios[m] * lower.Above(m));
        Polynomial Made(int m) => (lower.Below(m) * upper.Above(m)) - (lower.Above(m) * upper.Below(m));
        Polynomial Proportion(int m) => (Left(m + 1) * Made(m) * upper.Below(m + 1)) - (Left(m) * Made(m + 1) * upper.Above(m));
        return [Proportion(2), Proportion(3)];
    }

    protected override Triple Residuals(Triple point, Triple target)
    {
        (double a, double b) = Exponents(point);
        (Triple lower, Triple upper) = Ratios(a, b);
        return upper + (point.Z * (lower - upper)) - target;
    }

    protected override LambdaCurve ShapeAt(Triple root, Triple target) => FreeShape(root);
}
