namespace Tailfit.Plugins.Hydrology;

/// <summary>Which skew the curve has.</summary>
internal enum SkewOption
{
    Station,
    Weighted,
    Regional,
}

/// <summary>How the regional skew is weighted against a censored record, by PeakFQ's names.</summary>
internal enum SkewWeighting
{
    Hwn,
    Inv,
    Erl,
}

/// <summary>How the low-outlier threshold is found.</summary>
internal enum LowOutlierRule
{
    Mgbt,
    None,
    Fixed,
}

/// <summary>The analyst's choices for one station.</summary>
internal sealed record AnalysisChoices
{
    public SkewOption Skew { get; init; }

    public double RegionalSkew { get; init; }

    public double RegionalMse { get; init; }

    public SkewWeighting Weighting { get; init; }

    public LowOutlierRule LowOutliers { get; init; }

    public double FixedThreshold { get; init; }

    /// <summary>The two-sided confidence level.</summary>
    public double Level { get; init; } = 0.9;
}
