namespace Tailfit.Abstractions;

/// <summary>How an axis is spaced and labelled. On all but the first two, a value is a probability of not exceeding.</summary>
public enum AxisScale
{
    /// <summary>Evenly.</summary>
    Linear,

    /// <summary>By logarithms. A value of 0 runs off the edge.</summary>
    Logarithmic,

    /// <summary>By normal deviates, labelled in percent.</summary>
    Normal,

    /// <summary>By ln(−ln(1 − p)), labelled in percent.</summary>
    Weibull,

    /// <summary>By normal deviates, labelled with the percent chance of exceeding.</summary>
    Exceedance,

    /// <summary>By the Gumbel variate, labelled with the return period of the upper tail.</summary>
    ReturnPeriod,
}
