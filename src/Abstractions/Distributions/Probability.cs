namespace Tailfit.Abstractions;

/// <summary>A probability and its complement, held apart so that neither tail loses digits to 1 − p.</summary>
/// <param name="Lower">p, the probability of not exceeding.</param>
/// <param name="Upper">1 − p, the probability of exceeding.</param>
public readonly record struct Probability(double Lower, double Upper)
{
    /// <summary>p, the probability of not exceeding.</summary>
    public double Lower { get; } = Lower;

    /// <summary>1 − p, the probability of exceeding.</summary>
    public double Upper { get; } = Upper;

    /// <summary>ln p, accurate also where p is close to 1.</summary>
    public double LogLower => Log(Lower, Upper);

    /// <summary>ln(1 − p), accurate also where p is close to 0.</summary>
    public double LogUpper => Log(Upper, Lower);

    /// <summary>ln(p / (1 − p)).</summary>
    public double Logit => Math.Log(Lower / Upper);

    /// <summary>The same point, seen from the other tail.</summary>
    public Probability Complement => new(Upper, Lower);

    /// <summary>From the probability of not exceeding.</summary>
    public static Probability FromLower(double p) => new(p, 1 - p);

    /// <summary>From the probability of exceeding.</summary>
    public static Probability FromUpper(double q) => new(1 - q, q);

    /// <summary>From ln(p / (1 − p)).</summary>
    public static Probability FromLogit(double logit)
    {
        double odds = Math.Exp(-Math.Abs(logit));
        double large = 1 / (1 + odds);
        return logit >= 0 ? new(large, odds * large) : new(odds * large, large);
    }

    /// <summary>Both probabilities. A record's own text would list the complement, and its complement, without end.</summary>
    public override string ToString() => FormattableString.Invariant($"Probability {{ Lower = {Lower}, Upper = {Upper} }}");

    // Near 1 the value is rounded; its complement says by how much.
    private static double Log(double value, double complement) =>
        value < 0.5 ? Math.Log(value) : Math.Log(value) + ((1 - value - complement) / value);
}
