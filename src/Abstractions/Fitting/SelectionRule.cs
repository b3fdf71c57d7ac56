namespace Tailfit.Abstractions;

/// <summary>How to order several valid solutions.</summary>
public enum SelectionRule
{
    /// <summary>By the first statistic that was not matched: τ5 for four parameters, τ6 for five.</summary>
    NextMoment,

    /// <summary>By the share of the data's span inside the support, and then by χ².</summary>
    Coverage,

    /// <summary>By the smallest χ².</summary>
    Chi2,

    /// <summary>By the largest likelihood.</summary>
    Likelihood,
}
