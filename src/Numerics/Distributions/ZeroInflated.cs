namespace Tailfit.Numerics;

/// <summary>
/// A distribution of positive values with a probability of its own for zero: F(x) = share + (1 − share)·G(x). What G puts
/// below zero counts as zero. With a share of 0 it is G itself.
/// </summary>
/// <param name="Positive">G.</param>
/// <param name="Share">The probability of zero.</param>
internal readonly record struct ZeroInflated(IDistribution Positive, double Share)
{
    /// <summary>The probability among the positive values that answers to p, which must be above the share.</summary>
    public static Probability AmongPositive(Probability p, double share) => new((p.Lower - share) / (1 - share), p.Upper / (1 - share));

    /// <summary>The tails at x, from those among the positive values.</summary>
    public static Probability Tails(Probability amongPositive, double x, double share) =>
        share > 0 && x < 0 ? new(0, 1) : new(share + ((1 - share) * amongPositive.Lower), (1 - share) * amongPositive.Upper);

    public Probability Tails(double x) => Tails(Positive.Tails(x), x, Share);

    public double Quantile(Probability p) => Share == 0 ? Positive.Quantile(p)
        : p.Lower <= Share * (1 + 1e-12) ? 0
        : Math.Max(0, Positive.Quantile(AmongPositive(p, Share)));

    /// <summary>The density of the continuous part, whose area is 1 − share.</summary>
    public double Density(double x) => Share > 0 && x <= 0 ? 0 : (1 - Share) * Positive.Density(x);

    public void Draw(RandomSource random, Span<double> values)
    {
        Positive.Draw(random, values);
        for (int i = 0; Share > 0 && i < values.Length; i++)
        {
            values[i] = random.NextUniform() < Share ? 0 : Math.Max(0, values[i]);
        }
    }
}
