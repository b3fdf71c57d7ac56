namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// x = location + α·(1 − e^(−β·y))/β + γ·(e^(δ·y) − 1)/δ with y = −ln(1 − F): the sum of two generalized Pareto quantile
/// functions. Hosking and Wallis (1997), Regional Frequency Analysis, appendix.
/// </summary>
internal sealed partial class WakebyDistribution(IFamily family, double[] parameters)
    : InvertedDistribution(family, parameters, parameters[0])
{
    // A term with a zero coefficient gets an exponent that cannot overflow.
    private readonly double location = parameters[0], alpha = parameters[1], gamma = parameters[3];
    private readonly double beta = parameters[1] == 0 ? 1 : parameters[2], delta = parameters[3] == 0 ? -1 : parameters[4];

    public override TailExponents TailExponents => new(alpha + gamma > 0 ? 1 : 2, gamma > 0 ? -delta : beta);

    /// <summary>The member, or null unless γ ≥ 0, α + γ ≥ 0 and β + δ ≥ 0 and the quantile function rises.</summary>
    public static WakebyDistribution? TryCreate(IFamily family, double[] parameters)
    {
        double firstSlope = parameters[1] + parameters[3], exponentGap = parameters[2] + parameters[4];
        bool rises = firstSlope > 0 ? exponentGap >= 0 : firstSlope == 0 && parameters[3] > 0 && exponentGap > 0;
        return rises ? new(family, parameters) : null;
    }

    protected override Interval SupportCore() =>
        new(location, TailExponents.Upper > 0 ? location + (alpha / beta) - (gamma / delta) : double.PositiveInfinity);

    protected override double QuantileCore(Probability p) =>
        location + ((alpha * Special.BoxCox(-beta, -p.LogUpper)) + (gamma * Special.BoxCox(delta, -p.LogUpper)));

    protected override double[] LMomentsCore(int count, Trim trim)
    {
        if (trim != default)
        {
            return base.LMomentsCore(count, trim);
        }

        double[] lmoments = new double[count];
        double first = alpha / (1 + beta), second = gamma / (1 - delta);
        lmoments[0] = location + first + second;
        for (int r = 1; r < count; r++)
        {
            first *= (r == 1 ? 1 : r - 1 - beta) / (r + 1 + beta);
            second *= (r == 1 ? 1 : r - 1 + delta) / (r + 1 - delta);
            lmoments[r] = (first + second) / (r == 1 ? 1 : lmoments[1]);
        }

        return lmoments;
    }
}
