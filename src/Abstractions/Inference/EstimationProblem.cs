namespace Tailfit.Abstractions;

/// <summary>
/// A likelihood as a function of a point, with one coordinate for each unknown. Each coordinate runs over the whole line, is of the
/// order of 1 near the data's fit, and does not depend on the units.
/// </summary>
/// <param name="Family">The family.</param>
/// <param name="Unknowns">The free parameters, and a model's slopes.</param>
/// <param name="Count">The number of units, censored ones included.</param>
/// <param name="Starts">Points from which to search, worked out as they are asked for. One that the options suggest is first.</param>
/// <param name="NewLogLikelihood">Makes the log-likelihood, for one thread. It is −∞ where a point gives no member, or excludes data.</param>
/// <param name="Member">The member at a point, for a model at the mean of its terms; null if there is none.</param>
public sealed record EstimationProblem(
    IFamily Family,
    IReadOnlyList<Unknown> Unknowns,
    long Count,
    IEnumerable<double[]> Starts,
    Func<Func<double[], double>> NewLogLikelihood,
    Func<double[], IDistribution?> Member)
{
    /// <summary>The design values that will be reported, by name, each as a function of the point. The rarest is last.</summary>
    public IReadOnlyList<KeyValuePair<string, Func<double[], double>>> DesignValues { get; init; } = [];

    /// <summary>The coverage of the intervals that will be reported.</summary>
    public double Level { get; init; } = 0.9;

    /// <summary>Whether a report will be drawn.</summary>
    public bool WantsFigures { get; init; }
}
