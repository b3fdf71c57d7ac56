namespace Tailfit.Plugins.Hydrology;

/// <summary>The regions that are simulated for error bounds.</summary>
/// <param name="Level">The share of the ratios of estimate to truth that the bounds hold.</param>
/// <param name="Correlation">The correlation between any two sites, as normal deviates.</param>
/// <param name="LcvRange">The largest true L-CV of a site less the smallest.</param>
/// <param name="Replicates">The number of regions.</param>
internal sealed record BoundsDesign(double Level, double Correlation, double LcvRange, int Replicates);
