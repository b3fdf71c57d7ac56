namespace Tailfit.Host;

/// <summary>The uncertainty of any function of a point's coordinates. For one thread.</summary>
/// <param name="point">The estimate.</param>
/// <param name="level">The coverage of the intervals.</param>
internal abstract class FigureIntervals(double[] point, double level)
{
    public double[] Point => point;

    /// <summary>What results call the intervals.</summary>
    public abstract string Name { get; }

    /// <summary>What the user should know about those found so far; null if nothing.</summary>
    public string? Warning { get; protected set; }

    /// <summary>Equally likely points, where each figure is their median; otherwise empty.</summary>
    public virtual double[][] Draws => [];

    protected double Level => level;

    /// <param name="target">The function.</param>
    /// <param name="isPositive">Whether it is always positive, and so is nearer to linear in logarithms.</param>
    public abstract Interval Of(Func<double[], double> target, bool isPositive = false);

    /// <inheritdoc cref="Of"/>
    public virtual ConfidenceDistribution Doubt(Func<double[], double> target, bool isPositive = false) =>
        ConfidenceDistribution.Through(target(point), Of(target, isPositive), level);

    /// <summary>The figure to report, given the one at the point and what it may be.</summary>
    public double Estimate(double atPoint, ConfidenceDistribution doubt) => Draws.Length == 0 ? atPoint : doubt.Median;
}
