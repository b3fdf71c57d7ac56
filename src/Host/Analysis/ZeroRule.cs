namespace Tailfit.Host;

/// <summary>What to do with values that are exactly zero, such as the years in which a river was dry.</summary>
public enum ZeroRule
{
    /// <summary>Give zero a probability of its own, and fit the positive values.</summary>
    Separate,

    /// <summary>Fit the zeros like any other values.</summary>
    Keep,
}
