namespace Tailfit.Host;

/// <summary>How to run a simulation study. Its results never depend on the threads or on a resumption.</summary>
public sealed record StudyOptions
{
    /// <summary>The number of samples in each cell, up to 10,000,000; null for the spec's.</summary>
    public int? Replicates { get; init; }

    /// <summary>The seed; null for the spec's.</summary>
    public long? Seed { get; init; }

    /// <summary>The most threads to use.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>A file that finished cells are saved to, and resumed from if it exists; null for none.</summary>
    public string? Checkpoint { get; init; }

    /// <summary>How long one fit may make no progress before it counts as failed and the rest go on.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(60);
}
