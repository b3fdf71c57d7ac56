namespace Tailfit.Abstractions;

/// <summary>Everything found for one series.</summary>
/// <param name="Name">The series' name.</param>
public sealed record SeriesResult(string Name)
{
    /// <summary>The file that it came from, where a run read several.</summary>
    public string? File { get; init; }

    /// <summary>Its number in its <see cref="Grid"/>; null if it is not a cell of one.</summary>
    public int? Cell { get; init; }

    /// <summary>The unit of the values, if known.</summary>
    public string? Unit { get; init; }

    /// <summary>The number of units, censored ones included.</summary>
    public long N { get; init; }

    /// <summary>The number of censored units.</summary>
    public long Censored { get; init; }

    /// <summary>The censored units by side. All are 0 in a saved result that does not give them.</summary>
    public CensoredSides Sides { get; init; }

    /// <summary>What was left out in reading, and anything else that concerns the whole series.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Why the series could not be analysed; null if it was.</summary>
    public string? Error { get; init; }

    /// <summary>The tail that return periods refer to.</summary>
    public Tail Tail { get; init; }

    /// <summary>The coverage of the intervals; null if there are none.</summary>
    public double? Level { get; init; }

    /// <summary>The rule that ranked the fits; null if there was nothing to compare.</summary>
    public string? RankedBy { get; init; }

    /// <summary>The conclusion in plain words.</summary>
    public string? Summary { get; init; }

    /// <summary>The recommended values; null if nothing can be recommended.</summary>
    public DesignResult? Design { get; init; }

    /// <summary>
    /// The probability of zero, where zeros were set apart; otherwise null. Parameters and tests then concern the positive
    /// values, while quantiles and exceedances allow for the zeros.
    /// </summary>
    public double? ZeroShare { get; init; }

    /// <summary>The step to which the values were taken to be rounded; null if they were taken as exact.</summary>
    public double? Resolution { get; init; }

    /// <summary>How the series was reduced to peaks over a threshold; null if it was not.</summary>
    public PeaksResult? Peaks { get; init; }

    /// <summary>Tests for a trend, a change point and serial correlation, where the rows have times.</summary>
    public IReadOnlyList<TestResult> Checks { get; init; } = [];

    /// <summary>The fits in order of rank, followed by those without a solution.</summary>
    public IReadOnlyList<FitResult> Fits { get; init; } = [];

    /// <summary>Tests that need no fitted family.</summary>
    public IReadOnlyList<TestResult> Tests { get; init; } = [];

    /// <summary>The rows that were fitted, such as the peaks, for plots. They are not part of a saved result.</summary>
    public Observations? Observations { get; init; }

    /// <summary>The whole record from which peaks were taken, for plots. It is not part of a saved result.</summary>
    public Observations? Record { get; init; }

    /// <summary>The data, or the excesses of peaks, for plots. They are not part of a saved result.</summary>
    public Sample? Sample { get; init; }
}
