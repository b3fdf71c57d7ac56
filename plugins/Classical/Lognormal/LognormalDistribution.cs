namespace Tailfit.Plugins.Classical;

/// <summary>ln(X − location) is normal. The family lognormal has no location among its parameters, and takes 0.</summary>
internal sealed partial class LognormalDistribution(IFamily family, double[] parameters) : Distribution(family, parameters)
{
    private readonly double location = parameters.Length == 3 ? parameters[0] : 0, meanlog = parameters[^2], sdlog = parameters[^1];
    private readonly double logPeak = StandardNormal.LogDensity(0) - Math.Log(parameters[^1]);

    public override TailExponents TailExponents => new(0, 0);

    public override Moments Moments()
    {
        double median = Math.Exp(meanlog);
        return LognormalMoments.Of(location + median, sdlog * median, -sdlog) with { Mean = location + MeanExcess() };
    }

    protected override Interval SupportCore() => new(location, double.PositiveInfinity);

    protected override double QuantileCore(Probability p) => location + Math.Exp(meanlog + (sdlog * StandardNormal.Quantile(p)));

    protected override double QuantileDensityCore(Probability p)
    {
        double z = StandardNormal.Quantile(p);
        return Math.Exp(meanlog + (z * (sdlog + (z / 2))) - logPeak);
    }

    protected override Probability TailsCore(double x) => StandardNormal.Tails(Score(x));

    protected override double LogCdfCore(double x) => StandardNormal.LogCdf(Score(x));

    protected override double LogSurvivalCore(double x) => StandardNormal.LogCdf(-Score(x));

    protected override double LogDensityCore(double x)
    {
        double log = Math.Log(x - location), z = (log - meanlog) / sdlog;
        return logPeak - (0.5 * z * z) - log;
    }

    protected override double[] LMomentsCore(int count, Trim trim) => count <= 3 && trim == default
        ? new[] { location + MeanExcess(), MeanExcess() * LognormalMoments.LCv(sdlog), LognormalMoments.LSkewness(sdlog) }[..count]
        : base.LMomentsCore(count, trim);

    private double Score(double x) => (Math.Log(x - location) - meanlog) / sdlog;

    private double MeanExcess() => Math.Exp(meanlog + (sdlog * sdlog / 2));
}
