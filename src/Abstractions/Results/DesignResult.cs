namespace Tailfit.Abstractions;

/// <summary>The recommended values of a series, pooled over the fits that pass. With one fit they are that fit's.</summary>
/// <param name="Families">The families that were pooled, in order of rank.</param>
/// <param name="Quantiles">One value for each probability. They rise with it, and lie inside their intervals.</param>
public sealed record DesignResult(IReadOnlyList<string> Families, IReadOnlyList<QuantileResult> Quantiles)
{
    /// <summary>How rare each given value is.</summary>
    public IReadOnlyList<Exceedance> Exceedances { get; init; } = [];

    /// <summary>The levels with the given risk of being passed in a design life. Their p is for the whole life.</summary>
    public IReadOnlyList<QuantileResult> DesignLife { get; init; } = [];

    /// <summary>How the second of two sets of covariate values differs from the first.</summary>
    public IReadOnlyList<Contrast> Contrasts { get; init; } = [];

    /// <summary>What the user should know before signing for these values.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Values and intervals on a grid of ascending p, for plots. They are not part of a saved result.</summary>
    public IReadOnlyList<QuantileResult> Band { get; init; } = [];
}
