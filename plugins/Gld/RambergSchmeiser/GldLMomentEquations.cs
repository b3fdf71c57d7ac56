namespace Tailfit.Plugins.Gld;

/// <summary>
/// The GLD's equations for τ3 and τ4, or their trimmed forms: Asquith (2007), "L-moments and TL-moments of the generalized lambda
/// distribution". Each term's weight is its exponent.
/// </summary>
internal sealed class GldLMomentEquations(LambdaForm form, Trim trim) : TiedLMomentEquations(form, trim)
{
    protected override Polynomial Weighted(Polynomial polynomial, TermPolynomials term) => term.Exponent * polynomial;

    protected override Triple Residuals(Triple point, Triple target)
    {
        (double a, double b) = Exponents(point);
        ((Triple lower, Triple upper), (double first, double second)) = (Ratios(a, b), Scales(a, b));
        Triple balance = (a * first * (lower - target)) + (b * second * (upper - target));

        // The ratios are 0/0 where both exponents are 0, but the two polynomial conditions stay regular. Elsewhere the
        // divisor is about λ2, but does not vanish with an exponent, so that the residuals stay linear in a small one.
        return Math.Abs(a) + Math.Abs(b) < 0.05
            ? new(balance.X, (lower - target).Cross(upper - target).Z)
            : 1 / ((first * Math.Sqrt(0.01 + (a * a))) + (second * Math.Sqrt(0.01 + (b * b)))) * balance;
    }

    protected override LambdaCurve ShapeAt(Triple root, Triple target)
    {
        (double a, double b) = Exponents(root);

        // Rounding must decide neither the ratio of two tiny exponents nor the sign of one that is 0.
        if (Math.Abs(a) + Math.Abs(b) < 1e-4)
        {
            LambdaCurve free = FreeShape(root with { Z = Share(root, target) });
            double sum = Math.Abs(a + b) < RambergSchmeiser.Tiny ? RambergSchmeiser.Tiny : a + b;
            (a, b) = (sum * free.LowerWeight / (free.LowerWeight + free.UpperWeight),
                sum * free.UpperWeight / (free.LowerWeight + free.UpperWeight));
        }

        double lower = Math.Abs(a) * Scales(a, b).Lower, upper = Math.Abs(b) * Scales(a, b).Upper;
        return RambergSchmeiser.Shape(Math.Abs(a) < 1e-9 && lower < 1e-12 * upper ? 0 : a, Math.Abs(b) < 1e-9 && upper < 1e-12 * lower ? 0 : b);
    }
}
