namespace Tailfit.Plugins.Hydrology;

/// <summary>The mean, variance and skew of the common logarithms of the flows.</summary>
internal readonly record struct LogMoments(double Mean, double Variance, double Skew)
{
    public double Sd => Math.Sqrt(Variance);

    /// <summary>A range of logarithms, in standard deviations from the mean.</summary>
    public Interval Standardize(Interval range) => new((range.Lower - Mean) / Sd, (range.Upper - Mean) / Sd);
}
