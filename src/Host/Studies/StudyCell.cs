namespace Tailfit.Host;

/// <summary>One parent at one sample size, with everything that is to be done to its samples.</summary>
internal sealed record StudyCell(string Name, IDistribution Parent, int Size)
{
    public required StudyDesign Design { get; init; }

    public required IReadOnlyList<StudyEstimator> Estimators { get; init; }

    public required IReadOnlyList<StudyMeasure> Measures { get; init; }

    public required IReadOnlyList<double> Probabilities { get; init; }

    /// <summary>Whether the errors of quantiles are shares of their true values.</summary>
    public bool RelativeErrors { get; init; }

    public required IReadOnlyList<IGofTest> Tests { get; init; }

    public required IReadOnlyList<double> TestLevels { get; init; }

    /// <summary>Values of the tests' statistics, by test, whose chance of being exceeded is wanted.</summary>
    public required IReadOnlyDictionary<string, double> CriticalValues { get; init; }

    public PValueMethod PValueMethod { get; init; }

    public bool WarpSpeed { get; init; }

    public IntervalMethod Interval { get; init; }

    public double IntervalLevel { get; init; }

    public int? BootstrapReplicates { get; init; }

    /// <summary>Names the cell in a checkpoint, and seeds it, so that other cells can come and go without changing it.</summary>
    public string Key => $"{Name}|{Size}";
}
