namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// x = location + scale·e^(−k·y) for a Gumbel variate y: the Weibull law with k = 1/shape, in which x falls as y rises, and
/// the Fréchet law with k = −1/shape. Working from the end point keeps the digits of values close to it.
/// </summary>
internal sealed partial class PowerDistribution(IFamily family, double[] parameters, double location, double scale, double k)
    : MirrorableDistribution(family, parameters)
{
    public override TailExponents TailExponents => IsWeibull ? new(k, 0) : new(0, k);

    private static GumbelLaw Law => default;

    private bool IsWeibull => k > 0;

    // x = location + scale·(1 − k·z), where z is the standard GEV variate of shape k.
    public override Moments Moments()
    {
        Moments z = GammaMoments.OfGev(k);
        double factor = -k * scale;
        return new(
            location + scale + (factor * z.Mean), factor * factor * z.Variance, IsWeibull ? -z.Skewness : z.Skewness, z.Kurtosis);
    }

    protected override double[] LMomentsCore(int count, Trim trim) => count <= 4 && trim == default
        ? GevFormulas.LMoments(k).Rescale(location + scale, -k * scale, count)
        : base.LMomentsCore(count, trim);

    protected override Interval SupportCore() => new(location, double.PositiveInfinity);

    protected override double QuantileCore(Probability p) => location + Excess(p);

    protected override double QuantileDensityCore(Probability p) => Math.Abs(k) * Excess(p) * Law.QuantileDensity(Orient(p));

    protected override Probability TailsCore(double x) => Orient(Law.Tails(Reduce(x)));

    protected override double LogCdfCore(double x) => IsWeibull ? Law.LogSurvival(Reduce(x)) : Law.LogCdf(Reduce(x));

    protected override double LogSurvivalCore(double x) => IsWeibull ? Law.LogCdf(Reduce(x)) : Law.LogSurvival(Reduce(x));

    protected override double LogDensityCore(double x) => Law.LogDensity(Reduce(x)) - Math.Log(Math.Abs(k)) - Math.Log(x - location);

    private Probability Orient(Probability p) => IsWeibull ? p.Complement : p;

    private double Excess(Probability p) => scale * Math.Exp(-k * Law.Quantile(Orient(p)));

    private double Reduce(double x) => -Math.Log((x - location) / scale) / k;
}
