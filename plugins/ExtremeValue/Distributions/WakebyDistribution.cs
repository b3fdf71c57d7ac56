namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// x = location + α·(1 − e^(−β·y))/β + γ·(e^(δ·y) − 1)/δ with y = −ln(1 − F): the sum of two generalized Pareto quantile
/// functions. Hosking and Wallis (1997), Regional Frequency Analysis, appendix.
/// </summary>
internal sealed class WakebyDistribution(IFamily family, double[] parameters) : Distribution(family, parameters)
{
    // A term with a zero coefficient gets an exponent that cannot overflow.
    private readonly double location = parameters[0], alpha = parameters[1], gamma = parameters[3];
    private readonly double beta = parameters[1] == 0 ? 1 : parameters[2], delta = parameters[3] == 0 ? -1 : parameters[4];

    public override TailExponents TailExponents => new(alpha + gamma > 0 ? 1 : 2, gamma > 0 ? -delta : beta);

    private static ExponentialLaw Law => default;

    /// <summary>The member, or null unless γ ≥ 0, α + γ ≥ 0 and β + δ ≥ 0 and the quantile function rises.</summary>
    public static WakebyDistribution? TryCreate(IFamily family, double[] parameters)
    {
        double firstSlope = parameters[1] + parameters[3], exponentGap = parameters[2] + parameters[4];
        bool rises = firstSlope > 0 ? exponentGap >= 0 : firstSlope == 0 && parameters[3] > 0 && exponentGap > 0;
        return rises ? new(family, parameters) : null;
    }

    protected override Interval SupportCore() =>
        new(location, TailExponents.Upper > 0 ? location + (alpha / beta) - (gamma / delta) : double.PositiveInfinity);

    protected override double QuantileCore(Probability p) => location + Excess(Law.Quantile(p));

    protected override double QuantileDensityCore(Probability p) => Slope(Law.Quantile(p)) / p.Upper;

    protected override Probability TailsCore(double x) => Law.Tails(Reduce(x));

    protected override double LogSurvivalCore(double x) => -Reduce(x);

    protected override double LogDensityCore(double x)
    {
        double y = Reduce(x);
        return double.IsInfinity(y) && double.IsInfinity(Support.Upper) ? -y : -y - Math.Log(Slope(y));
    }

    protected override Lanes QuantileCore(Lanes lower, Lanes upper)
    {
        Lanes y = Law.Quantile(lower, upper);
        return Vector512.Create(location) + ((alpha * VectorMath.BoxCox(-beta, y)) + (gamma * VectorMath.BoxCox(delta, y)));
    }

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

    private double Excess(double y) => (alpha * Special.BoxCox(-beta, y)) + (gamma * Special.BoxCox(delta, y));

    // The second form does not cancel where α is close to −γ.
    private double Slope(double y) => alpha >= 0
        ? (alpha * Math.Exp(-beta * y)) + (gamma * Math.Exp(delta * y))
        : Math.Exp(delta * y) * (alpha + gamma + (alpha * Special.Expm1(-(beta + delta) * y)));

    // Newton's method on the logarithm of the excess, which is nearly straight in a heavy tail, kept inside a bracket.
    private double Reduce(double x)
    {
        double target = x - location, low = 0, high = double.PositiveInfinity;
        double y = Math.Min(target / (Math.Abs(alpha) + gamma), 1);
        for (int iteration = 0; iteration < 1200 && y is > 0 and < double.PositiveInfinity; iteration++)
        {
            double excess = Excess(y), step = Math.Log(target / excess) * excess / Slope(y);
            if (Math.Abs(step) <= 1e-9 * Math.Min(y, 1) || high - low <= 4e-16 * y)
            {
                return Math.Abs(step) <= 1e-9 * y ? y + step : y;
            }

            (low, high) = excess < target ? (y, high) : (low, y);
            y = y + step > low && y + step < Math.Min(high, 8 * (y + 1)) ? y + step
                : double.IsInfinity(high) ? 8 * (y + 1)
                : (low + high) / 2;
        }

        return y;
    }
}
