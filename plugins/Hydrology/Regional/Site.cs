namespace Tailfit.Plugins.Hydrology;

/// <summary>One site of a region.</summary>
/// <param name="Name">Its name, which is text even if it looks like a number.</param>
/// <param name="Length">The number of values in its record.</param>
/// <param name="Ratios">Its mean and sample L-moment ratios.</param>
internal sealed record Site(string Name, int Length, LMomentRatios Ratios)
{
    /// <summary>The fewest values that have an L-kurtosis.</summary>
    public const int ShortestRecord = 4;

    /// <summary>Its values with their times, if it has any times.</summary>
    public IReadOnlyList<(DateTime Time, double Value)> Dated { get; init; } = [];

    /// <summary>Why its times could not be read, if the input has some.</summary>
    public string? TimeFault { get; init; }

    /// <summary>Why it cannot be used. That stops the analysis, unless the user leaves the site out.</summary>
    public string? Fault { get; init; }

    /// <summary>Its smallest value; NaN if only its ratios are known.</summary>
    public double Smallest { get; init; } = double.NaN;

    /// <summary>Its largest value; NaN likewise.</summary>
    public double Largest { get; init; } = double.NaN;

    /// <summary>What the reader remarked on its record.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
