namespace Tailfit.Lambda;

/// <summary>
/// The L-moments and TL-moments of a lambda curve. They follow from the integral of Q's derivatives in Hosking (2007), "Some
/// theory and practical uses of trimmed L-moments", and hold for exponents above −1 less the trimming on their side. For the
/// term (p^a − 1)/a and the trimming (s, t), with N = s + t:
/// λ2 = 1 / (2(s + 1)·Π (1 + a/j)) for j = s + 1, …, N + 2, and λ(m+1) = λ(m)·Gain(m)·(a − m + 1)/(a + m + 1 + N).
/// The other term is its mirror image.
/// </summary>
public static class LambdaLMoments
{
    /// <summary>The trimming as the upper term sees it.</summary>
    public static Trim Mirror(Trim trim) => new(trim.Upper, trim.Lower);

    internal static double Gain(int order, Trim trim) =>
        (order + 1.0 + trim.Lower + trim.Upper) * order / ((order + 1.0) * (order + trim.Lower));

    /// <summary>λ(order + 1) / λ(order) of one term.</summary>
    internal static double Ratio(double exponent, int order, Trim trim) =>
        Gain(order, trim) * (exponent - order + 1) / (exponent + order + 1 + trim.Lower + trim.Upper);

    /// <summary>λ2 of one term.</summary>
    public static double Scale(double exponent, Trim trim)
    {
        double product = 2 * (trim.Lower + 1.0);
        for (int j = trim.Lower + 1; j <= trim.Lower + trim.Upper + 2; j++)
        {
            product *= (exponent + j) / j;
        }

        return 1 / product;
    }

    /// <summary>Fills the span with [λ1, λ2, τ3, …].</summary>
    internal static void Fill(LambdaCurve curve, Trim trim, Span<double> lmoments)
    {
        double a = curve.LowerExponent, b = curve.UpperExponent;
        double lower = curve.LowerWeight * Scale(a, trim), upper = curve.UpperWeight * Scale(b, Mirror(trim));
        lmoments[0] = curve.Location + ((curve.LowerWeight * Mean(a, trim)) - (curve.UpperWeight * Mean(b, Mirror(trim))));
        for (int order = 2; order <= lmoments.Length; order++)
        {
            lmoments[order - 1] = lower + upper;
            lower *= Ratio(a, order, trim);
            upper *= -Ratio(b, order, Mirror(trim));
        }

        ToRatios(lmoments);
    }

    internal static void ToRatios(Span<double> lmoments)
    {
        for (int r = 2; r < lmoments.Length; r++)
        {
            lmoments[r] /= lmoments[1];
        }
    }

    // (Π j/(a + j) − 1)/a for j = s + 1, …, N + 1, built up factor by factor so that nothing cancels at a = 0.
    private static double Mean(double exponent, Trim trim)
    {
        double mean = 0;
        for (int j = trim.Lower + 1; j <= trim.Lower + trim.Upper + 1; j++)
        {
            mean = ((j * mean) - 1) / (exponent + j);
        }

        return mean;
    }
}
