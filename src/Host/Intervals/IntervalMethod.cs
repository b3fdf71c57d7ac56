namespace Tailfit.Host;

/// <summary>How to obtain intervals.</summary>
public enum IntervalMethod
{
    /// <summary>The method that keeps its coverage best for the fit at hand.</summary>
    Auto,

    /// <summary>No intervals.</summary>
    None,

    /// <summary>The estimate plus and minus a multiple of its standard error. In small samples it errs on the unsafe side.</summary>
    Delta,

    /// <summary>The profile likelihood, for maximum-likelihood fits.</summary>
    Profile,

    /// <summary>A parametric bootstrap that allows for the way in which the error grows with the estimate.</summary>
    Bootstrap,
}
