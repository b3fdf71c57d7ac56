namespace Tailfit.Plugins.ExtremeValue;

/// <summary>Passes between probabilities and their logarithms without losing either tail.</summary>
internal static partial class Logarithms
{
    /// <summary>p and 1 − p from ln p.</summary>
    public static Probability Tails(double logLower)
    {
        if (logLower > -0.35)
        {
            return Probability.FromUpper(-Special.Expm1(logLower));
        }

        return Probability.FromLower(Math.Exp(logLower));
    }

    /// <summary>ln(1 + e^x).</summary>
    public static double OfOnePlusExp(double x) => Math.Max(x, 0) + Special.Log1p(Math.Exp(-Math.Abs(x)));
}
