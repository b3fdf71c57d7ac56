namespace Tailfit.Abstractions;

/// <summary>The scales on which one family's members are straight lines.</summary>
public enum ProbabilityPaper
{
    /// <summary>Values against the Gumbel variate, for maxima.</summary>
    Gumbel,

    /// <summary>Logarithms of values against ln(−ln(1 − p)), for lives and strengths.</summary>
    Weibull,

    /// <summary>Values against normal deviates.</summary>
    Normal,

    /// <summary>Logarithms of values against normal deviates.</summary>
    Lognormal,
}
