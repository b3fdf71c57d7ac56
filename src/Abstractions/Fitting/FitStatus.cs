namespace Tailfit.Abstractions;

/// <summary>How a fit ended.</summary>
public enum FitStatus
{
    /// <summary>There is at least one solution.</summary>
    Ok,

    /// <summary>The estimate does not exist for these data.</summary>
    NoSolution,

    /// <summary>The family or method cannot be used on such data, or with such options.</summary>
    NotApplicable,

    /// <summary>The computation broke down. A solution may exist.</summary>
    Failed,
}
