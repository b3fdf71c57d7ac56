namespace Tailfit.Abstractions;

/// <summary>
/// A test of fit: a statistic, and what is known of its null distribution. A statistic alone is enough, since the
/// host can simulate the rest. Safe to use from many threads.
/// </summary>
public interface IGofTest
{
    /// <summary>The name used on the command line and in results: "ad".</summary>
    string Id { get; }

    /// <summary>The name for readers: "Anderson-Darling".</summary>
    string Title { get; }

    /// <summary>Whether the statistic has a sign and can err both ways. Otherwise large values speak against the fit.</summary>
    bool IsSigned => false;

    /// <summary>Why the test cannot be used on this model, or null if it can.</summary>
    string? WhyNotApplicable(FittedModel model) => null;

    /// <summary>The statistic. It may be infinite; NaN means that this sample has none.</summary>
    double Statistic(FittedModel model);

    /// <summary>The null distribution by theory, given how the model was estimated; null if there is none.</summary>
    INullDistribution? NullDistribution(FittedModel model) => null;

    /// <summary>What the user should know before trusting the p-value, such as the effect of ties.</summary>
    IEnumerable<string> Warnings(FittedModel model) => [];
}
