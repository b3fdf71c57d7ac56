namespace Tailfit.Abstractions;

/// <summary>
/// How a series was reduced to peaks. Its parameters and tests then concern the excesses, which are the peaks' distances from
/// the threshold. Its quantiles are levels, with p for one peak and the return period in years.
/// </summary>
/// <param name="Threshold">The threshold. A value equal to it does not pass it.</param>
/// <param name="RunLength">Exceedances at most this many days apart form one cluster.</param>
/// <param name="Exceedances">How many values pass the threshold.</param>
/// <param name="Clusters">How many peaks were fitted.</param>
/// <param name="Years">The time that was observed, without gaps.</param>
public sealed record PeaksResult(double Threshold, double RunLength, int Exceedances, int Clusters, double Years)
{
    /// <summary>Peaks in an average year.</summary>
    public double RatePerYear => Clusters / Years;

    /// <summary>About 1 / the mean size of a cluster, by Ferro and Segers (2003); null for a list of peaks.</summary>
    public double? ExtremalIndex { get; init; }

    /// <summary>What the return periods mean.</summary>
    public PeriodConvention PeriodConvention { get; init; }

    /// <summary>What other thresholds would give, if one was to be chosen or figures were asked for.</summary>
    public IReadOnlyList<ThresholdTrial> Thresholds { get; init; } = [];
}
