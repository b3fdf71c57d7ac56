namespace Tailfit.Plugins.Classical;

/// <summary>The logistic distribution: Q(p) = location + scale·ln(p / (1 − p)).</summary>
internal sealed partial class LogisticDistribution(IFamily family, double[] parameters) : Distribution(family, parameters)
{
    /// <summary>sd / scale, which is π / √3.</summary>
    public const double StandardDeviation = 1.8137993642342178;

    private readonly double location = parameters[0], scale = parameters[1], logScale = Math.Log(parameters[1]);

    public override TailExponents TailExponents => new(0, 0);

    public override Moments Moments() => new(location, Math.Pow(StandardDeviation * scale, 2), 0, 4.2);

    protected override Interval SupportCore() => Interval.All;

    protected override double QuantileCore(Probability p) => location + (scale * p.Logit);

    protected override double QuantileDensityCore(Probability p) => scale / (p.Lower * p.Upper);

    protected override Probability TailsCore(double x) => Probability.FromLogit((x - location) / scale);

    protected override double LogCdfCore(double x) => StandardLogCdf((x - location) / scale);

    protected override double LogSurvivalCore(double x) => StandardLogCdf((location - x) / scale);

    protected override double LogDensityCore(double x)
    {
        double size = Math.Abs(x - location) / scale;
        return (2 * StandardLogCdf(size)) - size - logScale;
    }

    // Hosking (1990), "L-moments: analysis and estimation of distributions", Table 1.
    protected override double[] LMomentsCore(int count, Trim trim) =>
        count <= 4 && trim == default ? new[] { location, scale, 0, 1.0 / 6 }[..count] : base.LMomentsCore(count, trim);

    private static double StandardLogCdf(double z) => Math.Min(z, 0) - Special.Log1p(Math.Exp(-Math.Abs(z)));
}
