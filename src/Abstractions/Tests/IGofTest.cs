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

    /// <summary>
    /// Whether a signed statistic is shown, and judged two-sidedly, by its absolute value: a likelihood ratio that
    /// carries the sign of the estimate. Otherwise the two-sided p-value is twice the smaller one-sided one.
    /// </summary>
    bool IsJudgedBySize => false;

    /// <summary>Whether <see cref="Statistic"/> allows for censored units. Otherwise the test is not run on a sample that has any.</summary>
    bool TakesCensoring => false;

    /// <summary>Why the test cannot be used on this model, or null if it can.</summary>
    string? WhyNotApplicable(FittedModel model) => null;

    /// <summary>The statistic. It may be infinite; NaN means that this sample has none.</summary>
    double Statistic(FittedModel model);

    /// <summary>The null distribution by theory, given how the model was estimated; null if there is none.</summary>
    INullDistribution? NullDistribution(FittedModel model) => null;

    /// <summary>The distribution that the hypothesis claims, from which replicates are drawn; by default, the fitted one.</summary>
    IDistribution Hypothesis(FittedModel model) => model.Distribution;

    /// <summary>Other figures to show beside the statistic, by camel-case name.</summary>
    IEnumerable<KeyValuePair<string, double>> Details(FittedModel model) => [];

    /// <summary>What the user should know before trusting the p-value, such as the effect of ties.</summary>
    IEnumerable<string> Warnings(FittedModel model) => [];
}
