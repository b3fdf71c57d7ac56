namespace Tailfit.Abstractions;

/// <summary>The side on which the rare values of interest lie.</summary>
public enum Tail
{
    /// <summary>Large values: floods, winds, waves.</summary>
    Upper,

    /// <summary>Small values: low flows, strengths, lives.</summary>
    Lower,
}
