namespace Tailfit.Plugins.Classical;

/// <summary>log₁₀ X is Pearson type III with the given mean, sd and skew.</summary>
internal sealed partial class LogPearson3Distribution(IFamily family, double[] parameters) : Distribution(family, parameters)
{
    private const double LogTen = 2.302585092994046, LogLogTen = 0.834032445247956;

    // Below this spread of ln X, central moments lose digits when they are formed from raw ones.
    private const double NarrowSpread = 0.03;

    private readonly Pearson3Distribution logs = new(family, parameters);

    // The standard deviation of ln X, and its signed gamma scale.
    private readonly double spread = LogTen * parameters[1], scale = LogTen * parameters[1] * parameters[2] / 2;

    // The exponential tail of ln X becomes a power of the probability.
    public override TailExponents TailExponents => logs.TailExponents switch
    {
        { Lower: > 0 } ends => ends with { Upper = -scale },
        { Upper: > 0 } ends => ends with { Lower = -scale },
        var ends => ends,
    };

    public override Moments Moments()
    {
        if (spread < NarrowSpread)
        {
            return base.Moments();
        }

        double mean = double.Exp10(Parameters[0]) * Math.Exp(LogRawMoment(1));
        double Relative(int order) => Special.Expm1(LogRawMoment(order) - (order * LogRawMoment(1)));
        double second = Relative(2), third = Relative(3) - (3 * second), fourth = Relative(4) - (4 * third) - (6 * second);
        return new(mean, mean * mean * second, third / Math.Pow(second, 1.5), fourth / (second * second));
    }

    public override void Draw(RandomSource random, Span<double> values)
    {
        logs.Draw(random, values);
        foreach (ref double value in values)
        {
            value = double.Exp10(value);
        }
    }

    protected override Interval SupportCore() => new(double.Exp10(logs.Support.Lower), double.Exp10(logs.Support.Upper));

    protected override double QuantileCore(Probability p) => double.Exp10(logs.Quantile(p));

    protected override double QuantileDensityCore(Probability p) => LogTen * QuantileCore(p) * logs.QuantileDensity(p);

    protected override Probability TailsCore(double x) => logs.Tails(Math.Log10(x));

    protected override double LogCdfCore(double x) => logs.LogCdf(Math.Log10(x));

    protected override double LogSurvivalCore(double x) => logs.LogSurvival(Math.Log10(x));

    protected override double LogDensityCore(double x) =>
        logs.LogDensity(Math.Clamp(Math.Log10(x), logs.Support.Lower, logs.Support.Upper)) - Math.Log(x) - LogLogTen;

    // ln E[(X / 10^mean)^order], from the gamma law's moment generating function; NaN if it is infinite.
    private double LogRawMoment(int order) => order * scale >= 1 ? double.NaN
        : Math.Abs(scale) < 1e-20 ? Math.Pow(order * spread, 2) / 2
        : Math.Pow(spread / scale, 2) * GammaFunctions.Deviance(-order * scale);
}
