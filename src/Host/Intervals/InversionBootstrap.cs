namespace Tailfit.Host;

/// <summary>
/// Each replicate is a set of random probabilities, and the distribution from which they would have given the estimates
/// at hand. The intervals are the central parts of those distributions' quantiles and parameters. As a generalized
/// pivot this is exact for location-scale families, and it follows the way in which the error grows with a shape.
/// </summary>
internal sealed class InversionBootstrap : IntervalSource
{
    private readonly IDistribution[] draws;

    public InversionBootstrap(IDistribution?[] replicates, double level)
        : base(IntervalMethod.Bootstrap, level)
    {
        draws = [.. replicates.OfType<IDistribution>()];
        Warning = WarnOfLosses(draws.Length, replicates.Length);
    }

    public override Interval Quantile(Probability p) => Central(draws.Select(draw => draw.Quantile(p)));

    public override Interval Parameter(int index) => Central(draws.Select(draw => draw.Parameters[index]));
}
