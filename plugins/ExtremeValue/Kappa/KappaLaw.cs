namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// F(y) = (1 − h·e^(−y))^(1/h): logistic at h = −1, Gumbel at 0 and exponential at 1. Hosking (1994), "The four-parameter
/// kappa distribution".
/// </summary>
internal readonly partial struct KappaLaw(double h) : IReducedLaw
{
    private readonly double logSize = Math.Log(Math.Abs(h));

    public double LowerEnd => h > 0 ? logSize : double.NegativeInfinity;

    // Away from h = 0 the lower tail keeps its digits only if F^h and h·e^(−y) stay in logarithms.
    private bool IsNearGumbel => Math.Abs(h) < 0.25;

    public double LowerExponent(double k) => h >= 0 ? h : h * k;

    public StandardLMoments LMoments(double k) => KappaFormulas.LMoments(k, h);

    public Moments? Moments(double k) => null;

    public double Quantile(Probability p)
    {
        double power = h * p.LogLower;
        return IsNearGumbel
            ? -Math.Log(-Special.BoxCox(h, p.LogLower))
            : logSize - Math.Max(power, 0) - Special.LogOneMinusExp(-Math.Abs(power));
    }

    public double QuantileDensity(Probability p) => Math.Exp(((h - 1) * p.LogLower) + Quantile(p));

    public double LogCdf(double y) => IsNearGumbel ? Special.InverseBoxCox(h, -Math.Exp(-y))
        : h > 0 ? Special.LogOneMinusExp(Math.Min(logSize - y, 0)) / h
        : Logarithms.OfOnePlusExp(logSize - y) / h;

    public double LogSurvival(double y) => y > 40 + Math.Max(logSize, 0) ? -y : Special.LogOneMinusExp(LogCdf(y));

    public Probability Tails(double y) => Logarithms.Tails(LogCdf(y));

    public double LogDensity(double y) => double.IsNegativeInfinity(y) ? y : ((1 - h) * LogCdf(y)) - y;
}
