namespace Tailfit.Abstractions;

/// <summary>One named sample as it was read, with what the user should know about the reading.</summary>
/// <param name="Name">The column, group or site.</param>
/// <param name="Sample">The data; empty if <see cref="Error"/> is set.</param>
public sealed record Series(string Name, Sample Sample)
{
    /// <summary>The rows behind the sample, where they have times, entry ages or covariates.</summary>
    public Observations? Observations { get; init; }

    /// <summary>The file that it came from, where a run read several.</summary>
    public string? File { get; init; }

    /// <summary>Its number in its <see cref="Grid"/>; null if it is not a cell of one.</summary>
    public int? Cell { get; init; }

    /// <summary>Its cell in the column of <see cref="ReadOptions.Batch"/>, which may be empty; null without that option.</summary>
    public string? Batch { get; init; }

    /// <summary>The name of the column of values, if <see cref="Name"/> is that of a group of rows; otherwise null.</summary>
    public string? Column { get; init; }

    /// <summary>The unit of the values, if the file gives one.</summary>
    public string? Unit { get; init; }

    /// <summary>Sentences on what was left out and why, and on what looks doubtful.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>How many rows gave no value.</summary>
    public long Missing { get; init; }

    /// <summary>Peaks from before the systematic record, which were set apart and are not in the sample.</summary>
    public IReadOnlyList<double> UnusedHistoricPeaks { get; init; } = [];

    /// <summary>Why this series cannot be used, when the rest of the file can.</summary>
    public string? Error { get; init; }
}
