namespace Tailfit.Host;

/// <summary>What a study can measure. The shares without a fit are always given.</summary>
internal enum StudyMeasure
{
    Bias,
    Rmse,
    Lscale,
    MedianError,
    NoSolution,
    ExcludesData,
    L2Norm,
    DensityGap,
    Rejection,
    Statistic,
    Coverage,
    FindsParent,
    Width,
}
