namespace Tailfit.Host;

/// <summary>A model in which parameters depend on covariates, and where its values are wanted. It is fitted from its likelihood.</summary>
/// <param name="Formulas">One for each parameter that varies, as in "location ~ year + log(area)".</param>
public sealed record ModelOptions(IReadOnlyList<string> Formulas)
{
    /// <summary>The sets of covariate values at which design values are wanted. With two, their contrasts are given too.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, double>> At { get; init; } = [];

    /// <summary>A service life whose level is wanted. Other covariates are held at the first of <see cref="At"/>.</summary>
    public DesignLife? DesignLife { get; init; }

    /// <summary>The covariates that the formulas use, for <see cref="ReadOptions.Covariates"/>.</summary>
    /// <exception cref="InputException">A formula cannot be read.</exception>
    public IReadOnlyList<string> Covariates() => [.. Formulas.SelectMany(text => Formula.Parse(text).Terms).Select(term => term.Covariate).Distinct()];
}
