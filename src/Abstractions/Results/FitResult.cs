using System.Collections.ObjectModel;

namespace Tailfit.Abstractions;

/// <summary>One family fitted by one method.</summary>
/// <param name="Family">The family that was asked for.</param>
/// <param name="Method">The method.</param>
/// <param name="Status">How the fit ended.</param>
public sealed record FitResult(string Family, string Method, FitStatus Status)
{
    /// <summary>Why there is no solution; null if there is one.</summary>
    public string? Reason { get; init; }

    /// <summary>The place among the series' fits, from 1; null without a solution.</summary>
    public int? Rank { get; init; }

    /// <summary>Whether the fit covers the data and no test rejects it; null if it covers them and was not tested.</summary>
    public bool? Acceptable { get; init; }

    /// <summary>The value of the ranking rule. Smaller is better.</summary>
    public double? Score { get; init; }

    /// <summary>Whether the series' design values rest on this fit.</summary>
    public bool Pooled { get; init; }

    /// <summary>Why a fit that was not rejected is not pooled, as a short phrase; otherwise null.</summary>
    public string? LeftOut { get; init; }

    /// <summary>The family that the parameters belong to, where a system of families chose one; otherwise null.</summary>
    public string? ResolvedFamily { get; init; }

    /// <summary>The parameters, in the family's order.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>
    /// A model's coefficients by "parameter:term", with "1" for the intercept, in the data's units. Standard errors, the
    /// covariance and intervals then concern these, and <see cref="Parameters"/> hold at the first set of covariate values.
    /// </summary>
    public IReadOnlyDictionary<string, double> Coefficients { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>By parameter, the function of it that the coefficients give: "identity", "log" or "logit".</summary>
    public IReadOnlyDictionary<string, string> Links { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The likelihood-ratio test of a model against the same family without terms.</summary>
    public TestResult? LikelihoodRatio { get; init; }

    /// <summary>Other customary figures, such as ξ = −k.</summary>
    public IReadOnlyDictionary<string, double> DerivedParameters { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The names of the parameters that were given and not estimated.</summary>
    public IReadOnlyList<string> Fixed { get; init; } = [];

    /// <summary>The range of possible values.</summary>
    public Interval? Support { get; init; }

    /// <summary>Whether every observation is possible under the fit; null without data.</summary>
    public bool? CoversData { get; init; }

    /// <summary>The log-likelihood at these parameters; null if it is not finite.</summary>
    public double? LogLikelihood { get; init; }

    /// <summary>The rule that chose among several solutions.</summary>
    public SelectionRule? SelectedBy { get; init; }

    /// <summary>The other valid solutions, best first.</summary>
    public IReadOnlyList<Alternative> Alternatives { get; init; } = [];

    /// <summary>The standard errors of the estimated parameters.</summary>
    public IReadOnlyDictionary<string, double> StandardErrors { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The covariance of the estimates or the reason for none; null if it was not sought.</summary>
    public Covariance? Covariance { get; init; }

    /// <summary>How the intervals were obtained: "delta", "profile", "bootstrap", or a fitter's own word; null if there are none.</summary>
    public string? IntervalMethod { get; init; }

    /// <summary>The intervals of the estimated parameters.</summary>
    public IReadOnlyDictionary<string, Interval> ParameterIntervals { get; init; } = ReadOnlyDictionary<string, Interval>.Empty;

    /// <summary>The tests of fit.</summary>
    public IReadOnlyList<TestResult> Tests { get; init; } = [];

    /// <summary>The design values.</summary>
    public IReadOnlyList<QuantileResult> Quantiles { get; init; } = [];

    /// <summary>How rare each given value is.</summary>
    public IReadOnlyList<Exceedance> Exceedances { get; init; } = [];

    /// <summary>The levels with the given risk of being passed in a design life. Their p is for the whole life.</summary>
    public IReadOnlyList<QuantileResult> DesignLife { get; init; } = [];

    /// <summary>How the second of two sets of covariate values differs from the first.</summary>
    public IReadOnlyList<Contrast> Contrasts { get; init; } = [];

    /// <summary>Figures of the method, such as "r2" or "delta".</summary>
    public IReadOnlyDictionary<string, double> Diagnostics { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>What the user should know before relying on the fit.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What the method assumed, such as a prior, one sentence each.</summary>
    public IReadOnlyList<string> Conventions { get; init; } = [];

    /// <summary>The fitter's own figures. They are not part of a saved result.</summary>
    public IReadOnlyList<Plot> Figures { get; init; } = [];

    /// <summary>The draws of each estimate and design value, if they were asked for. They are not part of a saved result.</summary>
    public IReadOnlyList<Draws> Draws { get; init; } = [];

    /// <summary>Quantiles and intervals on a grid of ascending p, for plots. They are not part of a saved result.</summary>
    public IReadOnlyList<QuantileResult> Band { get; init; } = [];

    /// <summary>The fitter's criterion against the threshold, for plots. It is not part of a saved result.</summary>
    public Curve? Curve { get; init; }

    /// <summary>The fitted distribution, made anew from the parameters.</summary>
    /// <exception cref="InputException">The fit has no solution, or its family is not in the catalogue.</exception>
    public IDistribution ToDistribution(Catalog catalog) => Status == FitStatus.Ok
        ? catalog.GetFamily(ResolvedFamily ?? Family).Create(Parameters)
        : throw new InputException($"{Family} by {Method} has no solution: {Reason}");
}
