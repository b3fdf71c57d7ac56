using MathNet.Numerics;

namespace Tailfit.Host;

/// <summary>
/// Zeros with a probability of their own: F(x) = share + (1 − share)·G(x), where G is fitted to the positive values.
/// Intervals allow for the doubt about the share by Jeffreys' distribution, Beta(zeros + ½, others + ½).
/// </summary>
internal sealed class ZeroMass(long zeros, long others)
{
    private const int Strata = 199;
    private const double GoldenSection = 0.6180339887498949;

    private readonly Lazy<double[]> plausibleShares = new(() => JeffreysQuantiles(zeros, others));

    public long Count => zeros;

    public double Share { get; } = (double)zeros / (zeros + others);

    public double Quantile(IDistribution positive, Probability p) => Quantile(positive, p, Share);

    /// <summary>P(X ≤ x) and P(X &gt; x).</summary>
    public Probability Tails(IDistribution positive, double x) => WithZeros(positive.Tails(x), x, Share);

    /// <summary>The probability among the positive values that most plausibly answers to p.</summary>
    public Probability AmongPositive(Probability p)
    {
        double[] below = Array.FindAll(plausibleShares.Value, share => share < p.Lower);
        return below.Length == 0 ? new(0.5, 0.5) : AmongPositive(p, below[below.Length / 2]);
    }

    /// <summary>What the quantile at p may be, from what the positive values' quantile at <see cref="AmongPositive(Probability)"/> may be.</summary>
    public ConfidenceDistribution Quantile(IDistribution positive, Probability p, ConfidenceDistribution amongPositive, double level)
    {
        // Each value keeps its relative error, and moves to the probability that its own share of zeros leaves.
        double[] errors = amongPositive.Values, moved = Array.ConvertAll(plausibleShares.Value, share => Quantile(positive, p, share));
        double reference = positive.Quantile(AmongPositive(p));
        double Moved(double value, double estimate) => estimate == 0 ? 0
            : Math.Max(0, reference > 0 ? value * (estimate / reference) : value + estimate - reference);
        return ConfidenceDistribution.Of([.. errors.Select((value, i) => Moved(value, moved[StratumOf(i)]))], level);
    }

    /// <summary>What the logit of P(X ≤ x) may be, from what it may be among the positive values.</summary>
    public ConfidenceDistribution LogitOfCdf(double x, ConfidenceDistribution amongPositive, double level) => ConfidenceDistribution.Of(
        [.. amongPositive.Values.Select((logit, i) => WithZeros(Probability.FromLogit(logit), x, plausibleShares.Value[StratumOf(i)]).Logit)],
        level);

    private static Probability AmongPositive(Probability p, double share) => new((p.Lower - share) / (1 - share), p.Upper / (1 - share));

    // What a family with a free location puts below zero counts as zero.
    private static double Quantile(IDistribution positive, Probability p, double share) =>
        p.Lower <= share * (1 + 1e-12) ? 0 : Math.Max(0, positive.Quantile(AmongPositive(p, share)));

    private static Probability WithZeros(Probability amongPositive, double x, double share) =>
        x < 0 ? new(0, 1) : new(share + ((1 - share) * amongPositive.Lower), (1 - share) * amongPositive.Upper);

    // Steps of the golden section pair ascending values with the shares evenly, and with no order.
    private static int StratumOf(int position) => (int)(Strata * ((position + 0.5) * GoldenSection % 1));

    private static double[] JeffreysQuantiles(long zeros, long others)
    {
        double[] shares = new double[Strata];
        for (int i = 0; i < Strata; i++)
        {
            double p = (i + 0.5) / Strata;
            shares[i] = Roots.Find(share => SpecialFunctions.BetaRegularized(zeros + 0.5, others + 0.5, share) - p, 0, 1, 1e-12);
        }

        return shares;
    }
}
