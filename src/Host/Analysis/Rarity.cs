namespace Tailfit.Host;

/// <summary>How rare a given value is, in the tail in question.</summary>
internal static class Rarity
{
    public static Exceedance Of(double x, double probability) => new(x, probability, 1 / probability);

    public static Exceedance Under(IDistribution fit, ZeroMass? zeros, double x, Tail tail) =>
        Of(x, InTail(new ZeroInflated(fit, zeros?.Share ?? 0).Tails(x), tail));

    /// <summary>With the probability that answers to this logit of P(X ≤ x), if one is given.</summary>
    public static Exceedance WithLogit(this Exceedance rarity, double? logit, Tail tail) =>
        logit is { } given && InTail(Probability.FromLogit(given), tail) is var p ? rarity with { Probability = p, ReturnPeriod = 1 / p } : rarity;

    /// <summary>With the interval that answers to this one of the logit of P(X ≤ x).</summary>
    public static Exceedance Within(this Exceedance rarity, Interval logits, Tail tail)
    {
        (double first, double second) = (InTail(Probability.FromLogit(logits.Lower), tail), InTail(Probability.FromLogit(logits.Upper), tail));
        return rarity with { Lower = tail == Tail.Upper ? second : first, Upper = tail == Tail.Upper ? first : second };
    }

    private static double InTail(Probability p, Tail tail) => tail == Tail.Upper ? p.Upper : p.Lower;
}
