namespace Tailfit.Plugins.Classical;

/// <summary>
/// The Pearson type III distribution by mean, sd and skew: a gamma law of shape 4 / skew², shifted, and mirrored if the
/// skew is negative. Hosking and Wallis (1997), Regional Frequency Analysis, A.9. At skew 0 it is the normal distribution.
/// </summary>
internal sealed partial class Pearson3Distribution : Distribution
{
    // The gamma law of this skew is the normal law to rounding, so the same formulas serve at 0.
    private const double SmallestSkew = 1e-30;

    private readonly double mean, sd, skew, scale, logScale, bound;
    private readonly StandardGamma standard;

    public Pearson3Distribution(IFamily family, double[] parameters)
        : base(family, parameters)
    {
        (mean, sd, skew) = (parameters[0], parameters[1], parameters[2]);
        double used = IsNormal ? SmallestSkew : skew;
        standard = new StandardGamma(4 / (used * used));
        scale = sd * used / 2;
        logScale = Math.Log(Math.Abs(scale));
        bound = mean - (2 * sd / used);
    }

    public override TailExponents TailExponents =>
        IsNormal ? new(0, 0) : skew > 0 ? new(1 / standard.Shape, 0) : new(0, 1 / standard.Shape);

    private bool IsNormal => Math.Abs(skew) < SmallestSkew;

    public override Moments Moments() => new(mean, sd * sd, skew, 3 + (1.5 * skew * skew));

    public override void Draw(RandomSource random, Span<double> values)
    {
        foreach (ref double value in values)
        {
            value = Value(standard.Draw(random));
        }
    }

    protected override Interval SupportCore() =>
        IsNormal ? Interval.All : skew > 0 ? new(bound, double.PositiveInfinity) : new(double.NegativeInfinity, bound);

    protected override double QuantileCore(Probability p) => Value(standard.Quantile(Orient(p)));

    protected override double QuantileDensityCore(Probability p) =>
        Math.Exp(logScale - standard.LogDensity(standard.Quantile(Orient(p))));

    protected override Probability TailsCore(double x) => Orient(standard.Tails(Point(x)));

    protected override double LogCdfCore(double x) => standard.LogTail(Point(x), upper: scale < 0);

    protected override double LogSurvivalCore(double x) => standard.LogTail(Point(x), upper: scale > 0);

    protected override double LogDensityCore(double x) => standard.LogDensity(Point(x)) - logScale;

    protected override double[] LMomentsCore(int count, Trim trim) => count <= 3 && trim == default
        ? new[] { mean, sd * GammaMoments.LScale(standard.Shape), GammaMoments.LSkewness(skew) }[..count]
        : base.LMomentsCore(count, trim);

    private Probability Orient(Probability p) => scale > 0 ? p : p.Complement;

    private GammaPoint Point(double x) => new((x - bound) / scale, (x - mean) / scale);

    private double Value(GammaPoint point) =>
        point.X < standard.Shape / 2 ? bound + (scale * point.X) : mean + (scale * point.Excess);
}
