namespace Tailfit.Plugins.Hydrology;

/// <summary>What one growth curve gives.</summary>
/// <param name="Curve">The curve.</param>
/// <param name="Growth">The growth factor at each probability that was asked for.</param>
/// <param name="Sites">The quantiles at those probabilities, by site.</param>
/// <param name="Plotted">The growth factors from which its figure is drawn.</param>
internal sealed record CurveEstimates(
    GrowthCurve Curve, BoundedValue[] Growth, BoundedValue[][] Sites, IReadOnlyList<(Probability P, BoundedValue Growth)> Plotted)
{
    /// <summary>The number of regions that were simulated for its bounds.</summary>
    public int Replicates { get; init; }

    /// <inheritdoc cref="ErrorBounds.StandIns"/>
    public int StandIns { get; init; }

    /// <inheritdoc cref="ErrorBounds.Failures"/>
    public int Failures { get; init; }
}
