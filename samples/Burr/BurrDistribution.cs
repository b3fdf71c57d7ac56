namespace Burr;

/// <summary>1 − F(x) = (1 + (x/scale)^c)^−k for x &gt; 0: type XII of Burr (1942), "Cumulative frequency functions".</summary>
internal sealed class BurrDistribution(IFamily family, double[] parameters) : Distribution(family, parameters)
{
    public override TailExponents TailExponents => new(1 / C, -1 / (C * K));

    private double Scale => Parameters[0];

    private double C => Parameters[1];

    private double K => Parameters[2];

    // With h = −ln(1 − p) / k the quantile is scale·(e^h − 1)^(1/c). Logarithms keep e^h from overflowing.
    protected override double QuantileCore(Probability p)
    {
        double h = -p.LogUpper / K;
        return Scale * Math.Exp((h + Special.LogOneMinusExp(-h)) / C);
    }

    protected override Interval SupportCore() => Interval.Positive;

    protected override double LogSurvivalCore(double x) => -K * LogOnePlusExp(C * Math.Log(x / Scale));

    protected override Probability TailsCore(double x)
    {
        double logSurvival = LogSurvivalCore(x);
        return new(-Special.Expm1(logSurvival), Math.Exp(logSurvival));
    }

    protected override double LogDensityCore(double x)
    {
        double y = C * Math.Log(x / Scale);
        return Math.Log(C * K / x) - LogOnePlusExp(-y) - (K * LogOnePlusExp(y));
    }

    private static double LogOnePlusExp(double y) => Math.Max(y, 0) + Special.Log1p(Math.Exp(-Math.Abs(y)));
}
