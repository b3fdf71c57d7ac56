namespace Tailfit.Abstractions;

/// <summary>The summary statistics of one series' exact values. One that the data are too few for is NaN.</summary>
/// <param name="Name">The series' name.</param>
public sealed record SeriesDescription(string Name)
{
    /// <summary>The file that it came from, where a run read several.</summary>
    public string? File { get; init; }

    /// <summary>The unit of the values, if known.</summary>
    public string? Unit { get; init; }

    /// <summary>The number of units, censored ones included.</summary>
    public long N { get; init; }

    /// <summary>The number of censored units, which the statistics leave out.</summary>
    public long Censored { get; init; }

    /// <summary>The censored units by side. All are 0 in a saved result that does not give them.</summary>
    public CensoredSides Sides { get; init; }

    /// <summary>The number of rows that gave no value.</summary>
    public long Missing { get; init; }

    /// <summary>What was left out in reading, and what looks doubtful.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Why the series could not be described; null if it was.</summary>
    public string? Error { get; init; }

    /// <summary>The sum.</summary>
    public double Sum { get; init; } = double.NaN;

    /// <summary>The smallest value.</summary>
    public double Min { get; init; } = double.NaN;

    /// <summary>The median.</summary>
    public double Median { get; init; } = double.NaN;

    /// <summary>The largest value.</summary>
    public double Max { get; init; } = double.NaN;

    /// <summary>The standard deviation, with divisor n − 1.</summary>
    public double StandardDeviation { get; init; } = double.NaN;

    /// <summary>The moments, with divisor n.</summary>
    public Moments Moments { get; init; } = new(double.NaN, double.NaN, double.NaN, double.NaN);

    /// <summary>The unbiased L-moments as [l1, l2, t3, t4, t5].</summary>
    public IReadOnlyList<double> LMoments { get; init; } = [];

    /// <summary>The trimming of <see cref="TrimmedLMoments"/>.</summary>
    public Trim Trim { get; init; }

    /// <summary>The unbiased TL-moments as [l1, l2, t3, t4, t5].</summary>
    public IReadOnlyList<double> TrimmedLMoments { get; init; } = [];

    /// <summary>The unbiased probability-weighted moments b0 to b4.</summary>
    public IReadOnlyList<double> ProbabilityWeightedMoments { get; init; } = [];
}
