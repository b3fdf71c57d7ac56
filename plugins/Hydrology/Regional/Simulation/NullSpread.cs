namespace Tailfit.Plugins.Hydrology;

/// <summary>The simulated distribution of a statistic in a homogeneous region, against which an observed value is measured.</summary>
internal sealed class NullSpread
{
    private readonly Moments moments;
    private readonly int count;

    public NullSpread(double[] simulated) => (moments, count) = (SampleStatistics.Moments(simulated), simulated.Length);

    public double Mean => moments.Mean;

    public double Sd => Math.Sqrt(moments.Variance * count / (count - 1));

    /// <summary>How many standard deviations a value lies above the mean.</summary>
    public double Score(double value) => (value - Mean) / Sd;

    /// <summary>The standard deviation of that score between simulations, by the delta method in the mean and the sd.</summary>
    public double ScoreError(double value)
    {
        double score = Score(value);
        return Math.Sqrt((1 + (score * moments.Skewness) + (score * score * (moments.Kurtosis - 1) / 4)) / count);
    }
}
