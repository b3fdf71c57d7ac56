namespace Tailfit.Host;

/// <summary>Reduces a series to its peaks over a threshold, or under it for the lower tail. Return periods are then in years.</summary>
public sealed record PeakOptions
{
    /// <summary>The threshold; or several to choose among; or none, to choose among those that the data suggest.</summary>
    public IReadOnlyList<double> Thresholds { get; init; } = [];

    /// <summary>In place of <see cref="Thresholds"/>: the percentile, between 0 and 100, of each series' own values.</summary>
    public double? Percentile { get; init; }

    /// <summary>Exceedances at most this many days apart form one cluster. 0 keeps them all. Null is 1 for rows with dates, and else 0.</summary>
    public double? RunLength { get; init; }

    /// <summary>The length of the record. A list of peaks needs it; a regular series shows its own.</summary>
    public double? Years { get; init; }

    /// <summary>What a return period means.</summary>
    public PeriodConvention PeriodConvention { get; init; }
}
