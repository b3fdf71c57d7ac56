using Tailfit.Numerics;

namespace Tailfit.Reports;

/// <summary>A fit with covariates or entry ages, and its rows, as figures use them. Whatever its plugin throws becomes NaN.</summary>
internal sealed class PlottedModel(FitResult fit, IFamily family, Observations rows, PeaksResult? peaks, Tail tail)
{
    private readonly Dictionary<string, IReadOnlyList<double>> columns = [];

    public FitResult Fit => fit;

    public Observations Rows => rows;

    public Term[] Terms { get; } = [.. fit.Coefficients.Keys.Select(Coefficients.TermOf).OfType<Term>().Distinct()];

    public IEnumerable<string> Covariates => Terms.Select(term => term.Covariate).Distinct();

    /// <summary>The sets of covariate values at which design values were asked for.</summary>
    public IEnumerable<IReadOnlyDictionary<string, double>> Asked =>
        fit.Quantiles.Select(quantile => quantile.At).OfType<IReadOnlyDictionary<string, double>>().DistinctBy(Spell.At);

    private int Sign => peaks is not null && tail == Tail.Lower ? -1 : 1;

    public IReadOnlyList<double> Column(string covariate) =>
        columns.TryGetValue(covariate, out IReadOnlyList<double>? known) ? known : columns[covariate] = Term.Column(rows, covariate)!;

    /// <summary>A quantile in the data's own units, also for peaks.</summary>
    public double Quantile(Func<string, double> covariate, double p) =>
        (peaks?.Threshold ?? 0) + (Sign * (Foreign.Ask(() => Coefficients.Member(family, fit, covariate)?.Quantile(Sign > 0 ? p : 1 - p)) ?? double.NaN));

    /// <summary>A row carried to the scale of a standard law; null if that fails.</summary>
    public Observation? Residual(int row, Func<Probability, double> standard)
    {
        Observation own = rows.Rows[row];
        double excess = Sign * (own.Lower - (peaks?.Threshold ?? 0));
        own = peaks is null ? own : own with { Lower = excess, Upper = excess };
        return Foreign.Ask(() => Coefficients.Member(family, fit, name => Column(name)[row]) is { } member ? Residuals.Of(own, member, standard) : (Observation?)null);
    }
}
