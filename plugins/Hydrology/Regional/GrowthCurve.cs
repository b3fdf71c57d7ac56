namespace Tailfit.Plugins.Hydrology;

/// <summary>A family's fit to the regional ratios with mean 1, or the reason for none.</summary>
internal sealed record GrowthCurve(GrowthFamily Family)
{
    public string Id => Family.Id;

    public IDistribution? Member { get; init; }

    public string? Reason { get; init; }

    public double Tau3 { get; init; } = double.NaN;

    public double Tau4 { get; init; } = double.NaN;

    /// <summary>The measure of fit. It is NaN unless the family matches exactly three L-moments.</summary>
    public double Z { get; init; } = double.NaN;

    /// <summary>The simulation error of <see cref="Z"/>.</summary>
    public double ZError { get; init; } = double.NaN;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public bool IsAccepted => Math.Abs(Z) <= Homogeneity.LargestZ;
}
