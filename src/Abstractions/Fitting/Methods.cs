namespace Tailfit.Abstractions;

/// <summary>The ids of the methods whose meaning all plugins share. A plugin may add ids of its own.</summary>
public static class Methods
{
    /// <summary>Matching L-moments. Targets are l1, l2, t3, t4, …</summary>
    public const string LMoments = "lmom";

    /// <summary>Matching trimmed L-moments. Targets are l1, l2, t3, t4, …</summary>
    public const string TrimmedLMoments = "tlmom";

    /// <summary>Matching probability-weighted moments. Targets are b0, b1, …</summary>
    public const string ProbabilityWeightedMoments = "pwm";

    /// <summary>Matching moments. Targets are mean, variance, skewness, kurtosis, …</summary>
    public const string Moments = "moments";

    /// <summary>Maximum likelihood.</summary>
    public const string MaximumLikelihood = "ml";

    /// <summary>Maximum product of spacings.</summary>
    public const string MaximumSpacing = "mps";
}
