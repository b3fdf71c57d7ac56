namespace Tailfit.Host;

/// <summary>How to run a procedure. What is left unset is left to the procedure.</summary>
public sealed record ProcedureOptions
{
    /// <summary>The procedure's own settings, by name and as a user would type them. A switch has the value "true".</summary>
    public IEnumerable<KeyValuePair<string, string>> Settings { get; init; } = [];

    /// <inheritdoc cref="AnalysisOptions.Probabilities"/>
    public IReadOnlyList<double> Probabilities { get; init; } = [];

    /// <summary>Return periods, whose quantiles are wanted.</summary>
    public IReadOnlyList<double> ReturnPeriods { get; init; } = [];

    /// <summary>The confidence level.</summary>
    public double? Level { get; init; }

    /// <summary>The number of replicates in each simulation, up to 10,000,000.</summary>
    public int? Replicates { get; init; }

    /// <summary>The seed. A result depends on its data, the settings and this alone.</summary>
    public long Seed { get; init; } = RandomSource.DefaultSeed;

    /// <inheritdoc cref="AnalysisOptions.Threads"/>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>How long one result, or one replicate of it, may take before it is given up and the rest go on.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(60);
}
