namespace Tailfit.Plugins.Gld;

/// <summary>
/// The equations for τ3 and τ4 where the exponents decide the weights. (τ3, τ4) is a weighted mean of the two terms' own. So
/// the three points lie on a line, which gives the first polynomial, and the weights must balance τ3, which gives the second.
/// </summary>
internal abstract class TiedLMomentEquations(LambdaForm form, Trim trim) : LMomentEquations(form, trim)
{
    /// <summary>A polynomial of this term times the term's weight.</summary>
    protected abstract Polynomial Weighted(Polynomial polynomial, TermPolynomials term);

    protected sealed override Polynomial[] Polynomials(TermPolynomials lower, TermPolynomials upper, Triple target)
    {
        Polynomial lower3 = lower.Excess3(target.X), upper3 = upper.Excess3(target.X);
        Polynomial line = (lower3 * lower.Below(3) * upper.Excess4(target.Y)) - (upper3 * upper.Below(3) * lower.Excess4(target.Y));
        return [line, (Weighted(lower3, lower) * upper.PerThird) + (Weighted(upper3, upper) * lower.PerThird)];
    }

    // Both polynomials vanish where each term alone has the target's τ3, whatever its τ4.
    protected sealed override bool IsSpurious(Triple point, Triple target)
    {
        (double a, double b) = Exponents(point);
        (Triple lower, Triple upper) = Ratios(a, b);
        return Math.Abs(lower.X - target.X) + Math.Abs(upper.X - target.X) < 1e-9 && Residuals(point, target).Size > 1e-3;
    }
}
