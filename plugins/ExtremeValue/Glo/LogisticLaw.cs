namespace Tailfit.Plugins.ExtremeValue;

/// <summary>F(y) = 1 / (1 + e^(−y)).</summary>
internal readonly partial struct LogisticLaw : ILogConcaveLaw
{
    public double LowerEnd => double.NegativeInfinity;

    public double LowerExponent(double k) => 0 - k;

    public StandardLMoments LMoments(double k) => GloFormulas.LMoments(k);

    public Moments? Moments(double k) => GammaMoments.OfGlo(k);

    public double Quantile(Probability p) => p.Logit;

    public double QuantileDensity(Probability p) => 1 / (p.Lower * p.Upper);

    public double LogCdf(double y) => -Logarithms.OfOnePlusExp(-y);

    public double LogSurvival(double y) => LogCdf(-y);

    public Probability Tails(double y) => Probability.FromLogit(y);

    public double LogDensity(double y) => (2 * LogCdf(Math.Abs(y))) - Math.Abs(y);

    public (double Value, double Slope, double Second) ExpandLogCdf(double y)
    {
        Probability p = Tails(y);
        return (LogCdf(y), p.Upper, -p.Lower * p.Upper);
    }

    public (double Value, double Slope, double Second) ExpandLogSurvival(double y)
    {
        (double value, double slope, double secondDerivative) = ExpandLogCdf(-y);
        return (value, -slope, secondDerivative);
    }
}
