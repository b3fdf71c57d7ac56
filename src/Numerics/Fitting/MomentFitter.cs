namespace Tailfit.Numerics;

/// <summary>
/// A base for <c>moments</c> fitters, which then only solve their equations. From data, the variance s² has the divisor
/// n − 1, and the higher moments are central ones with the divisor n, over powers of that s.
/// </summary>
/// <param name="familyId">The one family that it fits, or null for any.</param>
/// <param name="abilities">Whether it takes fixed parameters.</param>
public abstract class MomentFitter(string? familyId, FitterAbilities abilities = FitterAbilities.None)
    : Fitter(familyId, Methods.Moments, abilities), IStatisticsMatcher
{
    /// <inheritdoc/>
    public FitOutcome Match(IFamily family, ReadOnlySpan<double> targets, FitOptions options)
    {
        int order = FewestValues(family, options);
        string? reason = WhyNotFixed(family, options) ?? (targets.Length < order
            ? $"{family.Id} by {Method} needs {order} targets (mean, variance, skewness, …), and {targets.Length} were given."
            : null);
        return reason is null ? SolveIfSpread(family, targets[..order], null, options) : FitOutcome.NotApplicable(reason);
    }

    /// <summary>Finds every member with these moments.</summary>
    /// <param name="family">The family.</param>
    /// <param name="moments">[mean, variance, skewness, …] with a positive variance: one for each free parameter.</param>
    /// <param name="sample">The data, for choosing among solutions; null when only statistics were given.</param>
    /// <param name="options">The options.</param>
    protected abstract FitOutcome Solve(IFamily family, ReadOnlySpan<double> moments, Sample? sample, FitOptions options);

    /// <inheritdoc/>
    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        double[] moments = SampleStatistics.Moments(sample.Values, FewestValues(family, options));
        double shrinkage = 1 - (1.0 / sample.Count);
        for (int order = 2; order <= moments.Length; order++)
        {
            moments[order - 1] *= order == 2 ? 1 / shrinkage : Math.Pow(shrinkage, order / 2.0);
        }

        return SolveIfSpread(family, moments, sample, options);
    }

    private FitOutcome SolveIfSpread(IFamily family, ReadOnlySpan<double> moments, Sample? sample, FitOptions options)
    {
        int unusable = Array.FindIndex(moments.ToArray(), moment => !double.IsFinite(moment));
        if (unusable >= 0)
        {
            return FitOutcome.NotApplicable(
                $"{family.Id} by {Method} needs finite moments, and that of order {unusable + 1} is {Text.Number(moments[unusable])}.");
        }

        return moments.Length > 1 && moments[1] <= 0
            ? FitOutcome.NoSolution(
                $"{family.Id} has no moment fit: the variance is {Text.Number(moments[1])}, and it must be positive.")
            : Solve(family, moments, sample, options);
    }
}
