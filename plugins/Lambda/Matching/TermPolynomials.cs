using static Tailfit.Lambda.LambdaLMoments;

namespace Tailfit.Lambda;

/// <summary>
/// One term's formulas as polynomials in e^coordinate, which is x for the lower term and y for the upper, and is
/// positive just where the moments exist.
/// </summary>
public sealed class TermPolynomials
{
    private const int LeastOrder = 2, Orders = 3;

    private readonly Polynomial[] above = new Polynomial[Orders], below = new Polynomial[Orders];
    private readonly Polynomial aboveFourth;

    /// <param name="trim">The trimming, as this term sees it.</param>
    /// <param name="isLower">Whether it is the term in p.</param>
    internal TermPolynomials(Trim trim, bool isLower)
    {
        // factor·(exponent + constant).
        Polynomial Plus(double constant, double factor = 1)
        {
            double[] line = [factor * (constant - 1 - trim.Lower), factor * (1 + trim.Lower)];
            return isLower ? Polynomial.InX(line) : Polynomial.InY(line);
        }

        for (int m = LeastOrder; m < LeastOrder + Orders; m++)
        {
            above[m - LeastOrder] = Plus(1 - m, (isLower ? 1 : -1) * Gain(m, trim));
            below[m - LeastOrder] = Plus(m + 1 + trim.Lower + trim.Upper);
        }

        (Exponent, aboveFourth, PerThird) = (Plus(0), Above(2) * Above(3), (trim.Lower + 1) * Below(2));
        for (int j = trim.Lower + 1; j <= trim.Lower + trim.Upper + 2; j++)
        {
            PerThird *= Plus(j, 1.0 / j);
        }
    }

    /// <summary>The exponent itself.</summary>
    public Polynomial Exponent { get; }

    /// <summary>The denominator of λ3.</summary>
    public Polynomial PerThird { get; }

    /// <summary>The numerator of λ(m+1)/λ(m), for m from 2 to 4.</summary>
    public Polynomial Above(int m) => above[m - LeastOrder];

    /// <summary>The denominator of λ(m+1)/λ(m), for m from 2 to 4.</summary>
    public Polynomial Below(int m) => below[m - LeastOrder];

    /// <summary>The numerator of τ3 − t3.</summary>
    public Polynomial Excess3(double t3) => Above(2) - (t3 * Below(2));

    /// <summary>The numerator of τ4 − t4.</summary>
    public Polynomial Excess4(double t4) => aboveFourth - (t4 * Below(2) * Below(3));
}
