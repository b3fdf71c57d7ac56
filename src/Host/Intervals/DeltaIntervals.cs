namespace Tailfit.Host;

/// <summary>Normal-theory intervals from the covariance of the estimates; in logarithms for a quantile that must be positive.</summary>
internal sealed class DeltaIntervals(IDistribution fit, IReadOnlyList<IReadOnlyList<double>> covariance, double level)
    : IntervalSource(IntervalMethod.Delta, level)
{
    private double Multiple => StandardNormal.Quantile(Probability.FromUpper(Side));

    public override ConfidenceDistribution Quantile(Probability p)
    {
        double[] gradient = [.. Enumerable.Range(0, covariance.Count).Select(i => Slope(p, i))];
        double variance = covariance.Select((row, i) => gradient[i] * row.Zip(gradient, (entry, slope) => entry * slope).Sum()).Sum();
        double value = fit.Quantile(p);
        if (!StartsAtZero(fit))
        {
            return ConfidenceDistribution.Through(value, Around(value, variance), Level);
        }

        double ratio = Math.Exp(Multiple * Math.Sqrt(variance) / value);
        return ConfidenceDistribution.Through(value, new(value / ratio, value * ratio), Level);
    }

    public override Interval Parameter(int index)
    {
        Interval interval = Around(fit.Parameters[index], covariance[index][index]), domain = fit.Family.Parameters[index].Domain;
        return new(Math.Max(interval.Lower, domain.Lower), Math.Min(interval.Upper, domain.Upper));
    }

    private Interval Around(double estimate, double variance) =>
        new(estimate - (Multiple * Math.Sqrt(variance)), estimate + (Multiple * Math.Sqrt(variance)));

    // The step is a share of the standard error, so it suits any units. At the edge of the valid region it goes one way.
    private double Slope(Probability p, int index)
    {
        (double Parameter, double Quantile) Moved(double step)
        {
            double[] values = fit.Parameters.ToArray();
            values[index] += step;
            IDistribution moved = fit.Family.TryCreate(values) ?? fit;
            return (moved.Parameters[index], moved.Quantile(p));
        }

        double step = 1e-4 * Math.Sqrt(covariance[index][index]);
        ((double high, double above), (double low, double below)) = (Moved(step), Moved(-step));
        return step == 0 ? 0 : (above - below) / (high - low);
    }
}
