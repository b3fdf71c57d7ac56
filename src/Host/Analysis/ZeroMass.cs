using MathNet.Numerics;

namespace Tailfit.Host;

/// <summary>
/// The zeros of a series, which have a probability of their own. Intervals allow for the doubt about that share by
/// Jeffreys' distribution, Beta(zeros + ½, others + ½).
/// </summary>
internal sealed class ZeroMass(long zeros, long others)
{
    private readonly Lazy<double[]> plausibleShares = new(() =>
        Strata.Of(p => Roots.Find(share => SpecialFunctions.BetaRegularized(zeros + 0.5, others + 0.5, share) - p, 0, 1, 1e-12)));

    public long Count => zeros;

    public double Share { get; } = (double)zeros / (zeros + others);

    /// <summary>The probability among the positive values that most plausibly answers to p.</summary>
    public Probability AmongPositive(Probability p)
    {
        double[] below = Array.FindAll(plausibleShares.Value, share => share < p.Lower);
        return below.Length == 0 ? new(0.5, 0.5) : ZeroInflated.AmongPositive(p, below[below.Length / 2]);
    }

    /// <summary>What the quantile at p may be, from what the positive values' quantile at <see cref="AmongPositive"/> may be.</summary>
    public ConfidenceDistribution Quantile(IDistribution positive, Probability p, ConfidenceDistribution amongPositive, double level)
    {
        // Each value keeps its relative error, and moves to the probability that its own share of zeros leaves.
        double[] moved = Array.ConvertAll(plausibleShares.Value, share => new ZeroInflated(positive, share).Quantile(p));
        double reference = positive.Quantile(AmongPositive(p));
        double Moved(double value, double estimate) => estimate == 0 ? 0
            : Math.Max(0, reference > 0 ? value * (estimate / reference) : value + estimate - reference);
        return ConfidenceDistribution.Of([.. amongPositive.Values.Select((value, i) => Moved(value, moved[Strata.At(i)]))], level);
    }

    /// <summary>What the logit of P(X ≤ x) may be, from what it may be among the positive values.</summary>
    public ConfidenceDistribution LogitOfCdf(double x, ConfidenceDistribution amongPositive, double level) => ConfidenceDistribution.Of(
        [.. amongPositive.Values.Select((logit, i) => ZeroInflated.Tails(Probability.FromLogit(logit), x, plausibleShares.Value[Strata.At(i)]).Logit)],
        level);
}
