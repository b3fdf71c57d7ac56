namespace Tailfit.Plugins.Classical;

/// <summary>The exponential distribution: Q(p) = location − scale·ln(1 − p).</summary>
internal sealed partial class ExponentialDistribution(IFamily family, double[] parameters) : Distribution(family, parameters)
{
    private readonly double location = parameters[0], scale = parameters[1], logScale = Math.Log(parameters[1]);

    public override TailExponents TailExponents => new(1, 0);

    public override Moments Moments() => new(location + scale, scale * scale, 2, 9);

    protected override Interval SupportCore() => new(location, double.PositiveInfinity);

    protected override double QuantileCore(Probability p) => location - (scale * p.LogUpper);

    protected override double QuantileDensityCore(Probability p) => scale / p.Upper;

    protected override Probability TailsCore(double x) => new(-Special.Expm1(LogSurvivalCore(x)), Math.Exp(LogSurvivalCore(x)));

    protected override double LogSurvivalCore(double x) => (location - x) / scale;

    protected override double LogDensityCore(double x) => LogSurvivalCore(x) - logScale;

    // λr = scale / (r(r − 1)) from r = 2.
    protected override double[] LMomentsCore(int count, Trim trim) => trim == default
        ? [.. Enumerable.Range(1, count).Select(r => r switch { 1 => location + scale, 2 => scale / 2, _ => 2.0 / r / (r - 1) })]
        : base.LMomentsCore(count, trim);
}
