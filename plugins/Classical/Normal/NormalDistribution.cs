namespace Tailfit.Plugins.Classical;

/// <summary>The normal distribution, with the parameters mean and sd.</summary>
internal sealed partial class NormalDistribution(IFamily family, double[] parameters) : Distribution(family, parameters)
{
    /// <summary>sd / λ2.</summary>
    public const double RootPi = 1.7724538509055160;

    private readonly double mean = parameters[0], sd = parameters[1];
    private readonly double logPeak = StandardNormal.LogDensity(0) - Math.Log(parameters[1]);

    public override TailExponents TailExponents => new(0, 0);

    public override Moments Moments() => new(mean, sd * sd, 0, 3);

    protected override Interval SupportCore() => Interval.All;

    protected override double QuantileCore(Probability p) => mean + (sd * StandardNormal.Quantile(p));

    protected override double QuantileDensityCore(Probability p) =>
        sd * Math.Exp(-StandardNormal.LogDensity(StandardNormal.Quantile(p)));

    protected override Probability TailsCore(double x) => StandardNormal.Tails((x - mean) / sd);

    protected override double LogCdfCore(double x) => StandardNormal.LogCdf((x - mean) / sd);

    protected override double LogSurvivalCore(double x) => StandardNormal.LogCdf((mean - x) / sd);

    protected override double LogDensityCore(double x) => StandardNormal.LogDensity((x - mean) / sd) - Math.Log(sd);

    // Hosking (1990), "L-moments: analysis and estimation of distributions", Table 1.
    protected override double[] LMomentsCore(int count, Trim trim) => count <= 4 && trim == default
        ? new[] { mean, sd / RootPi, 0, (30 / Math.PI * Math.Atan(Math.Sqrt(2))) - 9 }[..count]
        : base.LMomentsCore(count, trim);
}
