namespace Tailfit.Host;

/// <summary>How to obtain p-values.</summary>
public enum PValueMethod
{
    /// <summary>From a table or from theory where that is known to hold its level, and otherwise by the bootstrap.</summary>
    Auto,

    /// <summary>From a table or from theory wherever there is one. Otherwise by the bootstrap, with a warning.</summary>
    Asymptotic,

    /// <summary>By the parametric bootstrap.</summary>
    Bootstrap,
}
