namespace Tailfit.Plugins.ExtremeValue;

/// <summary>F(y) = 1 − e^(−y), for y ≥ 0.</summary>
internal readonly partial struct ExponentialLaw : ILogConcaveLaw
{
    public double LowerEnd => 0;

    public double LowerExponent(double k) => 1;

    public StandardLMoments LMoments(double k) => GpaFormulas.LMoments(k);

    public Moments? Moments(double k) => GpaFormulas.Moments(k);

    public double Quantile(Probability p) => -p.LogUpper;

    public double QuantileDensity(Probability p) => 1 / p.Upper;

    public double LogCdf(double y) => Special.LogOneMinusExp(-y);

    public double LogSurvival(double y) => -y;

    public Probability Tails(double y) => Logarithms.Tails(-y).Complement;

    public double LogDensity(double y) => -y;

    public (double Value, double Slope, double Second) ExpandLogCdf(double y)
    {
        double odds = 1 / Special.Expm1(Math.Max(y, 0));
        return (LogCdf(Math.Max(y, 0)), odds, -odds * (1 + odds));
    }

    public (double Value, double Slope, double Second) ExpandLogSurvival(double y) => (-y, -1, 0);
}
