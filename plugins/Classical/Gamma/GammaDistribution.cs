namespace Tailfit.Plugins.Classical;

/// <summary>The gamma distribution with origin 0, and the parameters scale and shape.</summary>
internal sealed partial class GammaDistribution(IFamily family, double[] parameters) : Distribution(family, parameters)
{
    private readonly double scale = parameters[0], shape = parameters[1], logScale = Math.Log(parameters[0]);
    private readonly StandardGamma standard = new(parameters[1]);

    public override TailExponents TailExponents => new(1 / shape, 0);

    public override Moments Moments() => new(shape * scale, shape * scale * scale, 2 / Math.Sqrt(shape), 3 + (6 / shape));

    public override void Draw(RandomSource random, Span<double> values)
    {
        foreach (ref double value in values)
        {
            value = scale * standard.Draw(random).X;
        }
    }

    protected override Interval SupportCore() => Interval.Positive;

    protected override double QuantileCore(Probability p) => scale * standard.Quantile(p).X;

    protected override double QuantileDensityCore(Probability p) => scale * Math.Exp(-standard.LogDensity(standard.Quantile(p)));

    protected override Probability TailsCore(double x) => standard.Tails(Point(x));

    protected override double LogCdfCore(double x) => standard.LogTail(Point(x), upper: false);

    protected override double LogSurvivalCore(double x) => standard.LogTail(Point(x), upper: true);

    protected override double LogDensityCore(double x) => standard.LogDensity(Point(x)) - logScale;

    protected override double[] LMomentsCore(int count, Trim trim) => count <= 3 && trim == default
        ? new[] { shape * scale, scale * Math.Sqrt(shape) * GammaMoments.LScale(shape),
            GammaMoments.LSkewness(2 / Math.Sqrt(shape)) }[..count]
        : base.LMomentsCore(count, trim);

    private GammaPoint Point(double x) => standard.At(x / scale);
}
