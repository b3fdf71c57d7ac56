namespace Tailfit.Host;

/// <summary>What one estimator made of one sample. The lists follow the cell's targets and tests.</summary>
internal sealed record StudyTrial(FitStatus Status, string? Reason)
{
    public double[] Errors { get; init; } = [];

    public Interval[] Intervals { get; init; } = [];

    public TestDraw[] Tests { get; init; } = [];

    /// <inheritdoc cref="TrialWatch.StalledFamily"/>
    public string? StalledFamily { get; init; }

    public bool IsParentFamily { get; init; }

    public bool ExcludesData { get; init; }

    public double L2Norm { get; init; } = double.NaN;

    public double DensityGap { get; init; } = double.NaN;
}
