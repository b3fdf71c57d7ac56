namespace Tailfit.Numerics;

/// <summary>
/// A base for <c>lmom</c> and <c>tlmom</c> fitters, which then only solve their equations. Because the estimate is a
/// function of the L-moments, the host can also derive its standard errors and the null distributions of tests.
/// </summary>
/// <param name="familyId">The one family that it fits, or null for any.</param>
/// <param name="trimmed">Whether the method is <c>tlmom</c>.</param>
/// <param name="abilities">Whether it takes fixed parameters.</param>
public abstract class LMomentFitter(string? familyId, bool trimmed = false, FitterAbilities abilities = FitterAbilities.None)
    : Fitter(familyId, trimmed ? Methods.TrimmedLMoments : Methods.LMoments, abilities), IStatisticsMatcher
{
    /// <summary>An increasing function whose L-moments are matched in place of the values' own, such as a logarithm; or null.</summary>
    public virtual Func<double, double>? Transform => null;

    /// <summary>How many L-moments are matched; by default, one for each free parameter.</summary>
    public virtual int Order(IFamily family, FitOptions options) => family.Parameters.Count - options.Fixed.Count;

    /// <summary>The trimming in force: that of the options for <c>tlmom</c>, and none for <c>lmom</c>.</summary>
    public Trim Trimming(FitOptions options) => trimmed ? options.Trim : default;

    /// <inheritdoc/>
    public FitOutcome Match(IFamily family, ReadOnlySpan<double> targets, FitOptions options)
    {
        int order = FewestTargets(family, options);
        if (WhyNotFixed(family, options) is { } reason)
        {
            return FitOutcome.NotApplicable(reason);
        }

        return targets.Length < order
            ? FitOutcome.NotApplicable($"{family.Id} by {Method} needs {order} targets (l1, l2, t3, …), and {targets.Length} were given.")
            : SolveIfSpread(family, targets, null, options);
    }

    /// <summary>Finds every member with these L-moments.</summary>
    /// <param name="family">The family.</param>
    /// <param name="lmoments">[l1, l2, t3, …] with l2 &gt; 0: at least <see cref="FewestTargets"/> of them.</param>
    /// <param name="sample">The data, for choosing among solutions; null when only statistics were given.</param>
    /// <param name="options">The options.</param>
    protected abstract FitOutcome Solve(IFamily family, ReadOnlySpan<double> lmoments, Sample? sample, FitOptions options);

    /// <summary>The fewest targets that <see cref="Match"/> takes; by default, <see cref="Order"/>.</summary>
    protected virtual int FewestTargets(IFamily family, FitOptions options) => Order(family, options);

    /// <inheritdoc/>
    protected override int FewestValues(IFamily family, FitOptions options) =>
        Order(family, options) + Trimming(options).Lower + Trimming(options).Upper;

    /// <inheritdoc/>
    protected sealed override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        Span<double> lmoments = stackalloc double[Order(family, options)];
        SampleStatistics.LMomentsOfSorted(Transform is { } transform ? sample.Map(transform).Values : sample.Values, lmoments, Trimming(options));
        return SolveIfSpread(family, lmoments, sample, options);
    }

    private FitOutcome SolveIfSpread(IFamily family, ReadOnlySpan<double> lmoments, Sample? sample, FitOptions options)
    {
        if (lmoments.Length > 1 && !(lmoments[1] > 0))
        {
            return FitOutcome.NoSolution($"{family.Id} has no fit by {Method}: l2 = {Text.Number(lmoments[1])}, and it must be positive.");
        }

        foreach (double lmoment in lmoments)
        {
            if (!double.IsFinite(lmoment))
            {
                return FitOutcome.NotApplicable($"{family.Id} by {Method} needs finite L-moments, and one is {Text.Number(lmoment)}.");
            }
        }

        return Solve(family, lmoments, sample, options);
    }
}
