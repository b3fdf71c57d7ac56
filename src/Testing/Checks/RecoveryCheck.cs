using static Tailfit.Testing.Trial;

namespace Tailfit.Testing;

/// <summary>
/// Each fitter finds a member again from an ideal sample of it. Distributions are compared and not parameters, and any
/// of several solutions may be the one. A fitter may have no solution for some members, as a likelihood may have no
/// maximum, but not for all.
/// </summary>
internal static class RecoveryCheck
{
    private const int SampleSize = 400, MostMembers = 4;

    // Of the distance between the 5% and 95% points. An ideal sample lacks the far tails, so no fit is exact.
    private const double Tolerance = 0.04;

    public static IEnumerable<CheckResult> Run(Battery battery) => battery.Fitters.Length > 0
        ? battery.Fitters.Select(fitter => Run(battery, fitter))
        : [battery.Result("recovery") with { Skipped = "No fitter of the family's own or of its default method is loaded." }];

    /// <summary>The quantiles at the middles of n equal classes.</summary>
    public static Sample IdealSample(IDistribution member, int n) =>
        Sample.Of([.. Enumerable.Range(0, n).Select(i => member.Quantile((i + 0.5) / n))]);

    private static CheckResult Run(Battery battery, IFitter fitter)
    {
        int tried = 0, recovered = 0;
        string? refusal = null;
        CheckResult result = battery.OnEachMember($"recovery by {fitter.Method}", trial =>
        {
            if (recovered >= MostMembers || !IsSuited(trial.Member, fitter))
            {
                return;
            }

            tried++;
            FitOutcome outcome = fitter.Fit(battery.Family, IdealSample(trial.Member, SampleSize), battery.Options);
            Require(outcome.Status != FitStatus.Failed, $"the fit of {SampleSize} of its quantiles failed: {outcome.Reason!}");
            if (outcome.Status == FitStatus.Ok)
            {
                bool solvesEquations = fitter is LMomentFitter matcher && SolvesEquations(trial, battery, matcher);
                Compare(trial, outcome, solvesEquations && outcome.Solutions[0].Parameters.Length > 3);
                if (recovered++ == 0)
                {
                    UsesItsAbilities(trial, battery, fitter);
                }
            }

            refusal ??= outcome.Reason is null ? null : $"{trial.Subject}: no member was recovered. Here the reason is: {outcome.Reason}";
        });
        return !result.Passed || recovered > 0 ? result
            : tried > 0 ? battery.Result(result.Check, refusal)
            : result with { Skipped = "The tails of every member are too heavy for this method." };
    }

    // A fitter that declares an ability is trusted with such requests, so one that ignores them is wrong in silence.
    private static void UsesItsAbilities(Trial trial, Battery battery, IFitter fitter)
    {
        Sample sample = IdealSample(trial.Member, SampleSize);
        ReadOnlySpan<double> smaller = sample.Values[..(3 * SampleSize / 4)];
        if (fitter.Abilities.HasFlag(FitterAbilities.Censoring)
            && fitter.Fit(battery.Family, Sample.SmallestOf(smaller, SampleSize), battery.Options).Best is { } censored
            && fitter.Fit(battery.Family, Sample.Of(smaller), battery.Options).Best is { } truncated)
        {
            Require(!censored.Parameters.SequenceEqual(truncated.Parameters), $"it declares censoring, but censored units do not change its fit");
        }

        for (int i = 0; fitter.Abilities.HasFlag(FitterAbilities.FixedParameters) && i < trial.Member.Parameters.Length; i++)
        {
            (string name, double value) = (battery.Family.Parameters[i].Name, trial.Member.Parameters[i]);
            FitOutcome held = fitter.Fit(battery.Family, sample, battery.Options with { Fixed = new Dictionary<string, double> { [name] = value } });
            Require(held.Best is null || Math.Abs(held.Best.Parameters[i] - value) <= 1e-12 * Math.Abs(value),
                $"it declares fixed parameters, but does not hold {name} fixed");
        }
    }

    // A sample of this size shows the moments only of tails that are light enough.
    private static bool IsSuited(IDistribution member, IFitter fitter) => fitter switch
    {
        { Method: Methods.Moments } => member.Moments().Kurtosis < 10,
        { Method: Methods.LMoments or Methods.ProbabilityWeightedMoments } and not LMomentFitter { Transform: not null } =>
            member.TailExponents.HasMoment(2),
        _ => true,
    };

    // With four or more parameters, members that differ by several percent can share their L-moments.
    private static void Compare(Trial trial, FitOutcome outcome, bool mayBeAnotherRoot)
    {
        Probability[] points = [.. Enumerable.Range(1, 19).Select(i => Probability.FromLower(i / 20.0))];
        double Gap(IDistribution fit, Probability p) =>
            Math.Abs(fit.Quantile(p) - trial.Member.Quantile(p)) is var gap and >= 0 ? gap : double.PositiveInfinity;
        IDistribution nearest = outcome.Solutions.MinBy(fit => points.Max(p => Gap(fit, p)))!;
        Probability worst = trial.At(points.MaxBy(p => Gap(nearest, p)));
        Agree($"the quantile of {nearest}, fitted to {SampleSize} of its quantiles,", nearest.Quantile(worst), "the member",
            trial.Member.Quantile(worst), (mayBeAnotherRoot ? 3 : 1) * Tolerance * trial.Spread);
    }

    // Exact L-moments allow a much sharper test than a sample does.
    private static bool SolvesEquations(Trial trial, Battery battery, LMomentFitter fitter)
    {
        int order = fitter.Order(battery.Family, battery.Options);
        double[] LMoments(IDistribution member) => (fitter.Transform is null ? member : new DerivedMember(member, fitter.Transform))
            .LMoments(Math.Max(2, order), fitter.Trimming(battery.Options));
        double[] targets = LMoments(trial.Member);
        if (!targets.All(double.IsFinite))
        {
            return false;
        }

        FitOutcome outcome = fitter.Match(battery.Family, targets, battery.Options);
        Require(outcome.Status != FitStatus.Failed, $"matching its own L-moments failed: {outcome.Reason!}");
        foreach (IDistribution solution in outcome.Solutions)
        {
            double[] found = LMoments(solution);
            for (int r = 0; r < order; r++)
            {
                Agree($"{(r < 2 ? "l" : "t")}{r + 1} of {solution}, matched to its L-moments,", found[r], "the member", targets[r],
                    1e-4 * (r < 2 ? targets[1] : 1));
            }
        }

        return outcome.Status == FitStatus.Ok;
    }
}
