namespace Tailfit.Lambda;

/// <summary>
/// The quantile function that all lambda families share: Q(p) = location + A·(p^a − 1)/a − C·((1 − p)^b − 1)/b.
/// A term whose exponent is 0 is a logarithm.
/// </summary>
/// <param name="Location">The constant.</param>
/// <param name="LowerWeight">A, the weight of the term in p.</param>
/// <param name="LowerExponent">a.</param>
/// <param name="UpperWeight">C, the weight of the term in 1 − p.</param>
/// <param name="UpperExponent">b.</param>
public readonly record struct LambdaCurve(
    double Location, double LowerWeight, double LowerExponent, double UpperWeight, double UpperExponent)
{
    /// <summary>The larger absolute exponent.</summary>
    public double LargestExponent => Math.Max(Math.Abs(LowerExponent), Math.Abs(UpperExponent));

    internal TailExponents Tails =>
        new(Tail(LowerWeight, LowerExponent, UpperWeight), Tail(UpperWeight, UpperExponent, LowerWeight));

    /// <summary>The same curve with the exponent of an absent term set to 0, where it can cause no overflow.</summary>
    internal LambdaCurve Plain =>
        this with { LowerExponent = LowerWeight == 0 ? 0 : LowerExponent, UpperExponent = UpperWeight == 0 ? 0 : UpperExponent };

    /// <summary>The curve of −X.</summary>
    public LambdaCurve Mirror => new(-Location, UpperWeight, UpperExponent, LowerWeight, LowerExponent);

    /// <summary>Whether the slope A·p^(a−1) + C·(1 − p)^(b−1) is nowhere negative, and not 0 throughout.</summary>
    internal bool Increases => LowerWeight < UpperWeight ? Mirror.Increases
        : UpperWeight >= 0 ? LowerWeight > 0
        : LowerWeight > 0 && LowerExponent < 1 && UpperExponent >= 1
            && Lead(LowerExponent, UpperExponent, -LowerWeight / UpperWeight) >= 0;

    /// <summary>
    /// The logarithm of the least ratio of a rising term's slope to a falling term's, for exponents a &lt; 1 ≤ b and this
    /// ratio of weights. The largest value of p^(1−a)·(1 − p)^(b−1) is (1 − a)^(1−a)·(b − 1)^(b−1)/(b − a)^(b−a).
    /// </summary>
    public static double Lead(double a, double b, double weightRatio) =>
        Math.Log(weightRatio) + ((1 - a) * Special.Log1p((b - 1) / (1 - a)))
            + (b > 1 ? (b - 1) * Special.Log1p((1 - a) / (b - 1)) : 0);

    /// <summary>The curve of shift + factor·X.</summary>
    internal LambdaCurve Rescale(double shift, double factor) =>
        new(shift + (factor * Location), factor * LowerWeight, LowerExponent, factor * UpperWeight, UpperExponent);

    internal LambdaCurve Halfway(LambdaCurve other) => new(
        (Location + other.Location) / 2,
        (LowerWeight + other.LowerWeight) / 2,
        (LowerExponent + other.LowerExponent) / 2,
        (UpperWeight + other.UpperWeight) / 2,
        (UpperExponent + other.UpperExponent) / 2);

    // The far term is smooth at this end, and so acts as an exponent of 1, or of 2 if the two slopes cancel.
    private static double Tail(double weight, double exponent, double farWeight) =>
        weight == 0 ? 1 : farWeight == 0 ? exponent : exponent == 1 && weight == -farWeight ? 2 : Math.Min(exponent, 1);
}
