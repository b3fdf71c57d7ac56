using MathNet.Numerics;

namespace Tailfit.Plugins.Materials;

/// <summary>A failure's place on Weibull paper.</summary>
/// <param name="Time">Its time or strength.</param>
/// <param name="Rank">Johnson's adjusted rank, which allows for the suspensions before it.</param>
/// <param name="Position">The share failed that the rank stands for.</param>
internal readonly record struct RankedFailure(double Time, double Rank, double Position)
{
    public const string Median = "median", Benard = "benard", Hazen = "hazen";

    /// <summary>The failures among failures and suspensions. At a tie failures come first, and each has a rank of its own.</summary>
    public static RankedFailure[] Of(Sample sample, string positions)
    {
        var ranked = new RankedFailure[sample.Values.Length];
        double n = sample.Count, left = n, rank = 0;
        for (int i = 0, group = 0; i < ranked.Length; i++, left--)
        {
            for (; group < sample.Censored.Length && sample.Censored[group].Lower < sample.Values[i]; group++)
            {
                left -= sample.Censored[group].Count;
            }

            rank += (n + 1 - rank) / (left + 1);
            ranked[i] = new(sample.Values[i], rank, positions switch
            {
                Benard => (rank - 0.3) / (n + 0.4),
                Hazen => (rank - 0.5) / n,
                _ => BetaMedian(rank, n + 1 - rank),
            });
        }

        return ranked;
    }

    private static double BetaMedian(double a, double b)
    {
        // With both parameters above 1000 the closed form is within 3e-8 of the median, in relative terms.
        double near = (a - (1.0 / 3)) / (a + b - (2.0 / 3));
        return Math.Min(a, b) > 1000 ? near
            : Roots.FindIncreasing(x => SpecialFunctions.BetaRegularized(a, b, x) - 0.5, near, 0.05 / (a + b), new(0, 1), 1e-13 * near);
    }
}
