namespace Tailfit.Abstractions;

/// <summary>Years before the systematic record, in which nothing but the listed peaks exceeded a threshold.</summary>
/// <param name="Years">The length of the period.</param>
/// <param name="Threshold">The level above which a peak would have been recorded.</param>
/// <param name="Peaks">The peaks that were.</param>
public sealed record HistoricPeriod(int Years, double Threshold, IReadOnlyList<double> Peaks);
