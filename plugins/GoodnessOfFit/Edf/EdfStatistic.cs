namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>A measure of the gap D(z) = Fn(z) − z between the empirical and the fitted distribution function.</summary>
internal enum EdfStatistic
{
    /// <summary>The largest |D|.</summary>
    KolmogorovSmirnov,

    /// <summary>A² = n ∫ D² / (z (1 − z)) dz.</summary>
    AndersonDarling,

    /// <summary>W² = n ∫ D² dz.</summary>
    CramerVonMises,

    /// <summary>U², which is W² of D less its mean.</summary>
    Watson,
}
