namespace Tailfit.Plugins.Classical;

/// <summary>
/// The log-likelihood of complete data at its maximum over all but a lower or an upper bound, as a function of the
/// curvature of <see cref="ThresholdProfile"/>. At curvature 0 the fit is the normal distribution.
/// </summary>
internal abstract class BoundProfile
{
    protected BoundProfile(Sample sample, bool upperEnd)
    {
        IsUpperEnd = upperEnd;
        Threshold = new ThresholdProfile(sample, upperEnd);
        Standard = sample.Standardize(Threshold.Origin, Threshold.Unit);
        Moments = SampleStatistics.Moments(Standard.Values);
    }

    public bool IsUpperEnd { get; }

    public ThresholdProfile Threshold { get; }

    /// <summary>The moments of <see cref="Standard"/>.</summary>
    public Moments Moments { get; }

    /// <summary>The data in the units of <see cref="Threshold"/>.</summary>
    protected Sample Standard { get; }

    /// <summary>The log-likelihood of the standard data per value, and its derivative.</summary>
    public abstract (double Value, double Slope) At(double curvature);

    public abstract double[] Parameters(double curvature);

    /// <summary>The log-likelihood in the data's units, from a value of <see cref="At"/>.</summary>
    public double Total(double perValue) => Standard.Count * (perValue - Math.Log(Threshold.Unit));

    /// <summary>The mean log density of a normal fit with this variance.</summary>
    protected static double NormalValue(double variance) => StandardNormal.LogDensity(1) - (0.5 * Math.Log(variance));
}
