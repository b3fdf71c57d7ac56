namespace Tailfit.Numerics;

/// <summary>
/// A base for fitters that match a few statistics, such as moments, and so can work from data or from given values. It turns
/// away statistics that are too few or not finite, and a spread that is not positive.
/// </summary>
/// <param name="familyId">The one family that it fits.</param>
/// <param name="method">The method's id.</param>
/// <param name="names">The names of the statistics, in order. Except for <c>pwm</c>, the second measures spread.</param>
public abstract class MatchingFitter(string familyId, string method, params string[] names)
    : Fitter(familyId, method), IStatisticsMatcher
{
    /// <inheritdoc/>
    public FitOutcome Match(IFamily family, ReadOnlySpan<double> targets, FitOptions options)
    {
        string? reason = WhyNotFixed(family, options) ?? (targets.Length >= names.Length ? null
            : $"{family.Id} by {Method} needs {names.Length} targets ({string.Join(", ", names)}), and {targets.Length} were given.");
        return reason is null ? SolveIfUsable(family, targets, null, options) : FitOutcome.NotApplicable(reason);
    }

    /// <summary>The sample's statistics.</summary>
    protected abstract double[] Statistics(Sample sample);

    /// <summary>Finds every member with these statistics.</summary>
    /// <param name="family">The family.</param>
    /// <param name="statistics">At least as many statistics as have names.</param>
    /// <param name="sample">The data, for choosing among solutions; null when only statistics were given.</param>
    /// <param name="options">The options.</param>
    protected abstract FitOutcome Solve(IFamily family, ReadOnlySpan<double> statistics, Sample? sample, FitOptions options);

    /// <inheritdoc/>
    protected sealed override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options) =>
        SolveIfUsable(family, Statistics(sample), sample, options);

    private FitOutcome SolveIfUsable(IFamily family, ReadOnlySpan<double> statistics, Sample? sample, FitOptions options)
    {
        for (int i = 0; i < names.Length; i++)
        {
            bool isSpread = i == 1 && Method != Methods.ProbabilityWeightedMoments;
            if (!double.IsFinite(statistics[i]) || (isSpread && statistics[i] <= 0))
            {
                return FitOutcome.NoSolution($"{family.Id} has no fit by {Method}: {names[i]} = {Text.Number(statistics[i])}, "
                    + $"and it must be {(isSpread ? "positive and " : "")}finite.");
            }
        }

        return Solve(family, statistics, sample, options);
    }
}
