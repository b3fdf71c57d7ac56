using System.Collections.ObjectModel;

namespace Tailfit.Host;

/// <summary>What to fit, test and report. The defaults compare every suitable family.</summary>
public sealed record AnalysisOptions
{
    /// <summary>The ids of the families; empty for every suitable one.</summary>
    public IReadOnlyList<string> Families { get; init; } = [];

    /// <summary>The ids of the methods; empty for each family's default, which is <c>ml</c> with censoring or fixed parameters.</summary>
    public IReadOnlyList<string> Methods { get; init; } = [];

    /// <inheritdoc cref="FitOptions.Fixed"/>
    public IReadOnlyDictionary<string, double> Fixed { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <inheritdoc cref="FitOptions.Trim"/>
    public Trim Trim { get; init; } = FitOptions.Default.Trim;

    /// <inheritdoc cref="FitOptions.Select"/>
    public SelectionRule? Select { get; init; }

    /// <inheritdoc cref="FitOptions.Classes"/>
    public IReadOnlyList<double>? Classes { get; init; }

    /// <inheritdoc cref="FitOptions.ApproximateScores"/>
    public bool ApproximateScores { get; init; }

    /// <summary>The settings that the methods declare, by name and as a user would type them.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Settings { get; init; } = [];

    /// <summary>Whether to keep <see cref="FitResult.Draws"/>.</summary>
    public bool KeepsDraws { get; init; }

    /// <summary>The ids of the tests; null for <c>ad</c>, and empty for none.</summary>
    public IReadOnlyList<string>? Tests { get; init; }

    /// <summary>How p-values are obtained.</summary>
    public PValueMethod PValueMethod { get; init; }

    /// <summary>How fits are ordered.</summary>
    public RankingRule Ranking { get; init; }

    /// <summary>The side on which the rare values lie.</summary>
    public Tail Tail { get; init; }

    /// <summary>Probabilities of not exceeding, whose quantiles are wanted.</summary>
    public IReadOnlyList<double> Probabilities { get; init; } = [];

    /// <summary>
    /// Return periods, whose quantiles are wanted. With neither these nor probabilities they are 10 and 100 for the upper
    /// tail, and 10, 20 and 100 for the lower.
    /// </summary>
    public IReadOnlyList<double> ReturnPeriods { get; init; } = [];

    /// <summary>Values whose rarity is wanted.</summary>
    public IReadOnlyList<double> Values { get; init; } = [];

    /// <summary>Fits peaks over a threshold in place of all values. Read the series with <see cref="ReadOptions.KeepsTimes"/>.</summary>
    public PeakOptions? Peaks { get; init; }

    /// <summary>Lets parameters depend on the covariates in <see cref="Series.Observations"/>.</summary>
    public ModelOptions? Model { get; init; }

    /// <summary>What to do with zeros; null sets them apart if no family is named and the quantity is never negative.</summary>
    public ZeroRule? Zeros { get; init; }

    /// <summary>The step to which the values were rounded; null if they are exact.</summary>
    public double? Resolution { get; init; }

    /// <summary>Whether the quantity can be negative though no observation is. Otherwise no design value of such data is.</summary>
    public bool MayBeNegative { get; init; }

    /// <summary>How intervals are obtained.</summary>
    public IntervalMethod Interval { get; init; }

    /// <summary>The coverage of the intervals, split evenly between their two sides.</summary>
    public double Level { get; init; } = 0.9;

    /// <summary>Whether to give standard errors and the covariance; null gives them whenever there are intervals.</summary>
    public bool? StandardErrors { get; init; }

    /// <summary>Whether to add what a report draws: <see cref="FitResult.Band"/> and <see cref="FitResult.Curve"/>.</summary>
    public bool Figures { get; init; }

    /// <summary>The number of replicates in each bootstrap, up to 10,000,000; null leaves it to the computation.</summary>
    public int? Replicates { get; init; }

    /// <summary>The seed. A series' results depend on its data and this alone.</summary>
    public long Seed { get; init; } = RandomSource.DefaultSeed;

    /// <summary>The most threads to use.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>How long one fit, or one replicate of it, may take before it is given up and the rest go on.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>
    /// Whether a comparison skips what can change no verdict, rank or design value: the intervals of fits that are not pooled, and
    /// the default test of those that exclude observed data.
    /// </summary>
    internal bool IsBrief { get; init; }
}
