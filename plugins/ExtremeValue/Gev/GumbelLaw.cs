namespace Tailfit.Plugins.ExtremeValue;

/// <summary>F(y) = exp(−e^(−y)).</summary>
internal readonly partial struct GumbelLaw : ILogConcaveLaw
{
    // A search that strays this far still gets finite slopes, which point back.
    private const double LargestExponent = 300;

    public double LowerEnd => double.NegativeInfinity;

    // Even where x has a lower end, the density vanishes there faster than any power.
    public double LowerExponent(double k) => 0;

    public StandardLMoments LMoments(double k) => GevFormulas.LMoments(k);

    public Moments? Moments(double k) => GammaMoments.OfGev(k);

    public double Quantile(Probability p) => -Math.Log(-p.LogLower);

    public double QuantileDensity(Probability p) => -1 / (p.Lower * p.LogLower);

    public double LogCdf(double y) => -Math.Exp(-y);

    public double LogSurvival(double y) => y > 40 ? -y : Special.LogOneMinusExp(LogCdf(y));

    public Probability Tails(double y) => Logarithms.Tails(LogCdf(y));

    public double LogDensity(double y) => double.IsNegativeInfinity(y) ? y : -y - Math.Exp(-y);

    public (double Value, double Slope, double Second) ExpandLogCdf(double y)
    {
        double decay = Math.Exp(Math.Min(-y, LargestExponent));
        return (-decay, decay, -decay);
    }

    public (double Value, double Slope, double Second) ExpandLogSurvival(double y)
    {
        double decay = ExpandLogCdf(y).Slope, hazard = y > 40 ? 1 : decay / Special.Expm1(decay);
        return (LogSurvival(y), -hazard, hazard * (1 - decay - hazard));
    }
}
