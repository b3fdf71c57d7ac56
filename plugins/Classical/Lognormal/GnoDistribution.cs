namespace Tailfit.Plugins.Classical;

/// <summary>
/// The generalized normal distribution: Q(p) = location + scale·(1 − e^(−k·z)) / k, where z is the standard normal
/// quantile. Hosking and Wallis (1997), Regional Frequency Analysis, A.8. It is a lognormal distribution for k &lt; 0,
/// the normal for k = 0, and a mirrored lognormal for k &gt; 0.
/// </summary>
internal sealed partial class GnoDistribution(IFamily family, double[] parameters) : Distribution(family, parameters)
{
    private readonly double location = parameters[0], scale = parameters[1], k = parameters[2];
    private readonly double logPeak = StandardNormal.LogDensity(0) - Math.Log(parameters[1]);

    public override TailExponents TailExponents => new(0, 0);

    public override Moments Moments() => LognormalMoments.Of(location, scale, k);

    protected override Interval SupportCore() => new(
        k < 0 ? location + (scale / k) : double.NegativeInfinity, k > 0 ? location + (scale / k) : double.PositiveInfinity);

    // Rounding must not carry a quantile past the bound.
    protected override double QuantileCore(Probability p) =>
        Math.Clamp(location + (scale * Special.BoxCox(-k, StandardNormal.Quantile(p))), Support.Lower, Support.Upper);

    protected override double QuantileDensityCore(Probability p)
    {
        double z = StandardNormal.Quantile(p);
        return Math.Exp((z * ((z / 2) - k)) - logPeak);
    }

    protected override Probability TailsCore(double x) => StandardNormal.Tails(Score(x));

    protected override double LogCdfCore(double x) => StandardNormal.LogCdf(Score(x));

    protected override double LogSurvivalCore(double x) => StandardNormal.LogCdf(-Score(x));

    protected override double LogDensityCore(double x)
    {
        double z = Score(x);
        return logPeak + (z * (k - (z / 2)));
    }

    protected override double[] LMomentsCore(int count, Trim trim) => count <= 3 && trim == default
        ? new[] { location + (scale * LognormalMoments.Mean(k)), scale * LognormalMoments.LScale(k),
            LognormalMoments.LSkewness(-k) }[..count]
        : base.LMomentsCore(count, trim);

    private double Score(double x) => Special.InverseBoxCox(-k, (x - location) / scale);
}
