using static Tailfit.Lambda.LambdaLMoments;

namespace Tailfit.Lambda;

/// <summary>
/// One term's formulas as polynomials in e^coordinate, which is x for the lower term and y for the upper, and is
/// positive just where the moments exist.
/// </summary>
/// <param name="Trim">The trimming, as this term sees it.</param>
/// <param name="IsLower">Whether it is the term in p.</param>
public readonly record struct TermPolynomials(Trim Trim, bool IsLower)
{
    /// <summary>factor·(exponent + constant).</summary>
    public Polynomial Plus(double constant, double factor = 1)
    {
        double[] line = [factor * (constant - 1 - Trim.Lower), factor * (1 + Trim.Lower)];
        return IsLower ? Polynomial.InX(line) : Polynomial.InY(line);
    }

    /// <summary>The numerator of λ(m+1)/λ(m).</summary>
    public Polynomial Above(int m) => Plus(1 - m, (IsLower ? 1 : -1) * Gain(m, Trim));

    /// <summary>The denominator of λ(m+1)/λ(m).</summary>
    public Polynomial Below(int m) => Plus(m + 1 + Trim.Lower + Trim.Upper);

    /// <summary>The numerator of τ3 − t3.</summary>
    public Polynomial Excess3(double t3) => Above(2) - (t3 * Below(2));

    /// <summary>The numerator of τ4 − t4.</summary>
    public Polynomial Excess4(double t4) => (Above(2) * Above(3)) - (t4 * Below(2) * Below(3));

    /// <summary>The denominator of λ3.</summary>
    public Polynomial PerThird()
    {
        Polynomial product = (Trim.Lower + 1) * Below(2);
        for (int j = Trim.Lower + 1; j <= Trim.Lower + Trim.Upper + 2; j++)
        {
            product *= Plus(j, 1.0 / j);
        }

        return product;
    }
}
