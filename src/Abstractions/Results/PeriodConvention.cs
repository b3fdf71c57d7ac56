namespace Tailfit.Abstractions;

/// <summary>What a return period of T years means for peaks over a threshold. The two differ only where T is short.</summary>
public enum PeriodConvention
{
    /// <summary>The level is passed once in T years on average.</summary>
    Recurrence,

    /// <summary>The level is passed in any one year with probability 1/T, as for annual maxima.</summary>
    Annual,
}
