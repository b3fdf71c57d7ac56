using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Tailfit.Plugins.Materials;

/// <summary>
/// A basis value from order statistics alone, x(j)·(x(1)/x(j))^k. In a large sample k is 0, and no family is assumed. In a small
/// one it is Hanson and Koopmans's extrapolation, which assumes a log-concave CDF.
/// </summary>
/// <param name="Rank">j, from 1.</param>
/// <param name="Factor">k.</param>
internal sealed record DistributionFree(int Rank, double Factor)
{
    public bool IsHansonKoopmans => Factor > 0;

    // CMH-17's j for B-basis values, for n from 2 to 28.
    private static ReadOnlySpan<byte> HandbookRanks => [2, 3, 4, 4, 5, 5, 6, 6, 6, 7, 7, 7, 8, 8, 8, 8, 9, 9, 10, 10, 10, 11, 11, 11, 11, 11, 12];

    public static DistributionFree For(int n, Content content)
    {
        if (LargestSafeRank(n, content) is > 0 and int rank)
        {
            return new(rank, 0);
        }

        int j = content == Content.B ? HandbookRanks[n - 2] : n;
        return new(j, Roots.FindIncreasing(k => Coverage(n, j, k, content.Below) - Content.Confidence, 1, 0.5, new(0.5, 1e4), 1e-13));
    }

    /// <summary>The value for an ascending sample; null if the extrapolation has no positive values or no spread to work from.</summary>
    public double? Of(double[] values)
    {
        double anchor = values[Rank - 1];
        if (!IsHansonKoopmans)
        {
            return anchor;
        }

        return values[0] > 0 && values[0] < anchor ? anchor * Math.Pow(values[0] / anchor, Factor) : null;
    }

    // The largest r with P(Binomial(n, below) ≥ r) ≥ 0.95.
    private static int LargestSafeRank(int n, Content content)
    {
        int rank = 0;
        for (double fewer = Binomial.PMF(content.Below, n, 0); fewer <= 1 - Content.Confidence; fewer += Binomial.PMF(content.Below, n, rank))
        {
            rank++;
        }

        return rank;
    }

    // Given U = F(x(j)), the j − 1 smaller values are uniform below it. The limit fails only if all of them are too high.
    private static double Coverage(int n, int j, double k, double below)
    {
        double Failure(double u) => Math.Exp(Beta.PDFLn(j, n - j + 1, u)) * Math.Pow(1 - Math.Pow(below / u, 1 / k), j - 1);
        return 1 - Integrate.GaussLegendre(Failure, below, 1, 128);
    }
}
