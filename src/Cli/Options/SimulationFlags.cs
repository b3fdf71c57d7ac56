using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>The flags of commands that simulate.</summary>
internal sealed class SimulationFlags(TailfitCommand command)
{
    private readonly ValueOption<long> replicates =
        command.Flag(Flags.Whole("--replicates", "The number of simulated samples.", 1, SimulationLimits.Replicates));

    private readonly ValueOption<long> seed = command.Flag(SeedOption());
    private readonly ValueOption<long> threads = command.Flag(Flags.Whole("--threads", "The most threads to use. Results do not depend on it.", 1, 1024));

    /// <summary>The flags that change results.</summary>
    public Option[] OfResults => [replicates, seed];

    public static ValueOption<long> SeedOption() =>
        Flags.Whole("--seed", $"The seed of the random numbers. Default: {RandomSource.DefaultSeed}.", long.MinValue, long.MaxValue);

    public long? Seed(Invocation invocation) => invocation.Get(seed);

    public void WarnIfIdle(Invocation invocation, bool isIdle, string needs) => invocation.WarnIfIdle(replicates, isIdle, needs);

    /// <summary>The options of a simulation in which each replicate restarts the time limit.</summary>
    public static SimulationOptions Watched(SimulationOptions options, Watch watch) =>
        options with { ReplicateDone = watch.SignOfLife, Cancellation = watch.Cancellation };

    public SimulationOptions Read(Invocation invocation) => new()
    {
        Replicates = (int?)invocation.Get(replicates),
        Random = new RandomSource(Seed(invocation) ?? RandomSource.DefaultSeed),
        Threads = (int?)invocation.Get(threads) ?? Environment.ProcessorCount,
        Cancellation = invocation.Cancellation,
    };
}
