namespace Tailfit.Host;

/// <summary>What each figure of a fit may be, in the order of the plan's lists.</summary>
/// <param name="Median">The fit's own median, from which the reach of a design value is measured.</param>
/// <param name="Quantiles">At the design points.</param>
/// <param name="Band">At the points of a plot's band.</param>
/// <param name="LogitsOfCdf">At the values whose rarity is wanted.</param>
internal sealed record FitDoubt(
    double Median, ConfidenceDistribution[] Quantiles, ConfidenceDistribution[] Band, ConfidenceDistribution[] LogitsOfCdf);
