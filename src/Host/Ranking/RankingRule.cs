namespace Tailfit.Host;

/// <summary>How to order fits. Under every rule, fits that pass their tests and cover the data come first.</summary>
public enum RankingRule
{
    /// <summary>The Anderson-Darling statistic plus a charge for each parameter. It is valid for any estimator.</summary>
    Auto,

    /// <summary>Akaike's criterion with the small-sample correction, at each family's maximum likelihood.</summary>
    Aicc,

    /// <summary>Schwarz's criterion, at each family's maximum likelihood.</summary>
    Bic,

    /// <summary>The Anderson-Darling statistic alone.</summary>
    Ad,
}
