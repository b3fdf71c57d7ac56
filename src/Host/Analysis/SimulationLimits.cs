namespace Tailfit.Host;

/// <summary>The largest simulations that are run. docs/commands.md states each figure.</summary>
internal static class SimulationLimits
{
    public const int Replicates = 10_000_000;

    /// <summary>The values in one simulated sample of a study, or of paired columns.</summary>
    public const int SampleSize = 10_000_000;

    /// <exception cref="InputException">The number is given, and out of range.</exception>
    public static void CheckReplicates(int? replicates)
    {
        if (replicates is < 1 or > Replicates)
        {
            throw new InputException(FormattableString.Invariant(
                $"The number of replicates must be at least 1 and at most {Replicates:N0}, and is {replicates:N0}."));
        }
    }
}
