namespace Tailfit.Reports;

/// <summary>What was asked of every cell, and so what the maps' leading dimensions are.</summary>
/// <param name="Points">The return periods, or the probabilities, ascending.</param>
/// <param name="AreProbabilities">Which of the two they are.</param>
/// <param name="Catalog">The families, for the units of their parameters.</param>
internal sealed record MapRequest(double[] Points, bool AreProbabilities, Catalog Catalog)
{
    /// <summary>The sets of covariate values; none without a model.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, double>> Cases { get; init; } = [];

    /// <summary>The values whose rarity is wanted, ascending.</summary>
    public double[] Values { get; init; } = [];

    public Tail Tail { get; init; }

    /// <summary>What one return period is counted in, such as "years".</summary>
    public string PeriodUnit { get; init; } = "values of the series";

    /// <summary>Whether a family may be fitted by several methods, which its maps' names must then tell apart.</summary>
    public bool NamesMethods { get; init; }

    /// <summary>Whether each fit's own values, standard errors and intervals are wanted besides the recommended ones.</summary>
    public bool IsDetailed { get; init; }
}
