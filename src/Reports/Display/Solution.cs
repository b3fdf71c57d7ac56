namespace Tailfit.Reports;

/// <summary>One of the solutions of a fit that has several.</summary>
/// <param name="Name">"chosen by coverage", or "alternative 1".</param>
/// <param name="Figures">Its parameters, support and quantiles.</param>
internal sealed record Solution(string Name, Alternative Figures)
{
    public static Solution Chosen(FitResult fit) => new(
        fit.SelectedBy is { } rule ? "chosen by " + rule.Word() : "chosen",
        new Alternative(fit.Parameters, fit.Support ?? Interval.All, fit.CoversData) { Quantiles = fit.Quantiles });

    public static IEnumerable<Solution> Others(FitResult fit) => fit.Alternatives.Select((other, i) => new Solution($"alternative {Spell.Whole(i + 1)}", other));
}
