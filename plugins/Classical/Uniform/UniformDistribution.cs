namespace Tailfit.Plugins.Classical;

/// <summary>The uniform distribution from lower to upper.</summary>
internal sealed partial class UniformDistribution(IFamily family, double[] parameters) : Distribution(family, parameters)
{
    private readonly double start = parameters[0], end = parameters[1], width = parameters[1] - parameters[0];

    public override TailExponents TailExponents => new(1, 1);

    public static UniformDistribution? Create(IFamily family, double[] ends) =>
        ends[1] - ends[0] is > 0 and < double.PositiveInfinity ? new(family, ends) : null;

    public override Moments Moments() => new(start + (width / 2), width * width / 12, 0, 1.8);

    protected override Interval SupportCore() => new(start, end);

    // Measured from the nearer end, which may be 0.
    protected override double QuantileCore(Probability p) => p.Lower < p.Upper ? start + (width * p.Lower) : end - (width * p.Upper);

    protected override double QuantileDensityCore(Probability p) => width;

    protected override Probability TailsCore(double x) => new((x - start) / width, (end - x) / width);

    protected override double LogDensityCore(double x) => -Math.Log(width);

    protected override double[] LMomentsCore(int count, Trim trim) => trim == default
        ? [.. Enumerable.Range(1, count).Select(r => r switch { 1 => start + (width / 2), 2 => width / 6, _ => 0 })]
        : base.LMomentsCore(count, trim);
}
