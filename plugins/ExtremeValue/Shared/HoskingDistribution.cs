namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// x = location + scale·(1 − e^(−k·y))/k for a reduced variate y, which is location + scale·y at k = 0. The parameters
/// begin with location and scale; a family without a third has k = 0.
/// </summary>
internal abstract partial class HoskingDistribution<TLaw>(IFamily family, double[] parameters, TLaw law)
    : MirrorableDistribution(family, parameters)
    where TLaw : struct, IReducedLaw
{
    public sealed override TailExponents TailExponents => new(law.LowerExponent(K), K);

    private double Location => Parameters[0];

    private double Scale => Parameters[1];

    private double K => Parameters.Length > 2 ? Parameters[2] : 0;

    public sealed override Moments Moments() => law.Moments(K) is { } standard
        ? standard with { Mean = Location + (Scale * standard.Mean), Variance = Scale * Scale * standard.Variance }
        : base.Moments();

    protected sealed override Interval SupportCore() => new(Restore(law.LowerEnd), Restore(double.PositiveInfinity));

    protected sealed override double QuantileCore(Probability p) => Restore(law.Quantile(p));

    protected sealed override double QuantileDensityCore(Probability p) => Scale * Math.Exp(-K * law.Quantile(p)) * law.QuantileDensity(p);

    protected sealed override Probability TailsCore(double x) => law.Tails(Reduce(x));

    protected sealed override double LogCdfCore(double x) => law.LogCdf(Reduce(x));

    protected sealed override double LogSurvivalCore(double x) => law.LogSurvival(Reduce(x));

    protected sealed override double LogDensityCore(double x)
    {
        double y = Reduce(x);
        if (double.IsInfinity(y) && K * y <= 0)
        {
            return double.NegativeInfinity;
        }

        return law.LogDensity(y) + (K == 0 ? 0 : K * y) - Math.Log(Scale);
    }

    protected sealed override double[] LMomentsCore(int count, Trim trim) =>
        count <= 4 && trim == default ? law.LMoments(K).Rescale(Location, Scale, count) : base.LMomentsCore(count, trim);

    private double Restore(double y) => Location + (Scale * Special.BoxCox(-K, y));

    private double Reduce(double x) => Special.InverseBoxCox(-K, (x - Location) / Scale);
}
