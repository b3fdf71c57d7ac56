using System.Collections.ObjectModel;

namespace Tailfit.Abstractions;

/// <summary>What a fitter found: one or several solutions, or the reason for none.</summary>
public sealed record FitOutcome
{
    private FitOutcome(FitStatus status, string? reason, IReadOnlyList<IDistribution> solutions) =>
        (Status, Reason, Solutions) = (status, reason, solutions);

    /// <summary>How the fit ended.</summary>
    public FitStatus Status { get; }

    /// <summary>Why there is no solution, and what to try instead. Null when there is one.</summary>
    public string? Reason { get; }

    /// <summary>Every valid solution, best first. For a system of families, each one's own family says which it is.</summary>
    public IReadOnlyList<IDistribution> Solutions { get; }

    /// <summary>The first solution, or null if there is none.</summary>
    public IDistribution? Best => Solutions.Count > 0 ? Solutions[0] : null;

    /// <summary>The rule that ordered the solutions, if one did.</summary>
    public SelectionRule? SelectedBy { get; init; }

    /// <summary>What the user should know about this fit. The host adds those that follow from support and tails.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Figures of the method by camel-case name, such as "r2" or "delta".</summary>
    public IReadOnlyDictionary<string, double> Diagnostics { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>One or more solutions, best first.</summary>
    public static FitOutcome Ok(params IDistribution[] solutions) => Selected(solutions, null);

    /// <summary>The estimate does not exist for these data.</summary>
    public static FitOutcome NoSolution(string reason) => new(FitStatus.NoSolution, reason, []);

    /// <summary>The family or method cannot be used on such data, or with such options.</summary>
    public static FitOutcome NotApplicable(string reason) => new(FitStatus.NotApplicable, reason, []);

    /// <summary>The computation broke down.</summary>
    public static FitOutcome Failed(string reason) => new(FitStatus.Failed, reason, []);

    /// <summary>The same outcome with each solution replaced, as when a fit is carried back to the data's units.</summary>
    public FitOutcome Map(Func<IDistribution, IDistribution> replace) =>
        new(Status, Reason, [.. Solutions.Select(replace)]) { SelectedBy = SelectedBy, Warnings = Warnings, Diagnostics = Diagnostics };

    /// <summary>As <see cref="Ok"/> with a rule, and without the copy that setting it afterwards would make.</summary>
    internal static FitOutcome Selected(IDistribution[] solutions, SelectionRule? rule) => solutions.Length > 0
        ? new(FitStatus.Ok, null, solutions) { SelectedBy = rule }
        : throw new ArgumentException("An outcome without a solution needs a reason.", nameof(solutions));
}
