namespace Tailfit.Abstractions;

/// <summary>How to run a simulation. Its results depend on the random source and never on the number of threads.</summary>
public sealed record SimulationOptions
{
    /// <summary>The number of replicates; null leaves it to the computation.</summary>
    public int? Replicates { get; init; }

    /// <summary>The source from which each replicate's own stream is derived.</summary>
    public RandomSource Random { get; init; } = new();

    /// <summary>The most threads to use.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Called after each replicate, on any thread. The host takes it as a sign that long work is not stuck.</summary>
    public Action? ReplicateDone { get; init; }

    /// <summary>Stops the simulation.</summary>
    public CancellationToken Cancellation { get; init; }
}
