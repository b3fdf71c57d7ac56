namespace Tailfit.Abstractions;

/// <summary>A probability whose quantile is wanted, with its return period.</summary>
/// <param name="P">The probability of not exceeding.</param>
/// <param name="ReturnPeriod">One over the probability in the tail of interest.</param>
public readonly record struct DesignProbability(Probability P, double ReturnPeriod)
{
    /// <summary>The one with this return period.</summary>
    /// <exception cref="InputException">The period is not above 1.</exception>
    public static DesignProbability OfPeriod(double period, Tail tail) => period > 1 && double.IsFinite(period)
        ? new(tail == Tail.Upper ? Probability.FromUpper(1 / period) : Probability.FromLower(1 / period), period)
        : throw new InputException($"A return period must be above 1, and {Text.Number(period, 7)} is not.");

    /// <summary>The one with this probability of not exceeding. Decimal arithmetic makes the period of 0.99 exactly 100.</summary>
    /// <exception cref="InputException">It does not lie strictly between 0 and 1.</exception>
    public static DesignProbability Of(double p, Tail tail) => p is > 0 and < 1
        ? new(Probability.FromLower(p), 1 / (tail == Tail.Lower ? p : p > 1 - 1e-14 ? 1 - p : (double)(1 - (decimal)p)))
        : throw new InputException($"A probability must lie strictly between 0 and 1, and {Text.Number(p, 7)} does not."
            + (p is > 1 and < 100 ? $" For {Text.Number(p, 7)}% write {Text.Number(p / 100, 7)}." : ""));
}
