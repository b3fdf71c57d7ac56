namespace Tailfit.Abstractions;

/// <summary>What a fitter can do beyond fitting every parameter to complete data.</summary>
[Flags]
public enum FitterAbilities
{
    /// <summary>Complete data and free parameters only.</summary>
    None = 0,

    /// <summary>It uses <see cref="Sample.Censored"/>.</summary>
    Censoring = 1,

    /// <summary>It honours <see cref="FitOptions.Fixed"/>.</summary>
    FixedParameters = 2,
}
