namespace Tailfit.Plugins.ExtremeValue;

/// <summary>How a family's mean, spread and skewness, as moments or as L-moments, depend on its shape k.</summary>
/// <param name="Standard">The mean and the spread (λ2 or the standard deviation) at location 0 and scale 1.</param>
/// <param name="FromSkewness">k from τ3 or the skewness; NaN if there is none.</param>
/// <param name="Shapes">The k for which the mean and the spread exist, without the ends.</param>
internal sealed record ShapeRelations(
    Func<double, (double Mean, double Spread)> Standard, Func<double, double> FromSkewness, Interval Shapes)
{
    /// <summary>k from spread / (mean − bound), for a family with a bound that can be known; NaN if there is none.</summary>
    public Func<double, double>? FromVariation { get; init; }

    /// <summary>The relations for ordinary moments, whose skewness falls as k rises through the range in which it exists.</summary>
    /// <param name="moments">The moments at location 0 and scale 1.</param>
    /// <param name="shapes">The k for which the variance exists.</param>
    /// <param name="largest">Where the search for k ends.</param>
    public static ShapeRelations OfMoments(Func<double, Moments> moments, Interval shapes, double largest) => new(
        k => moments(k) is var standard ? (standard.Mean, Math.Sqrt(standard.Variance)) : default,
        skewness => Roots.FindIncreasing(k => skewness - moments(k).Skewness, 0, 0.125, new((-1.0 / 3) + 1e-12, largest)),
        shapes);
}
