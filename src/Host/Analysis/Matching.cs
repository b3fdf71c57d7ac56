namespace Tailfit.Host;

/// <summary>Fits to given statistics instead of data.</summary>
internal static class Matching
{
    public static SeriesResult Run(IReadOnlyList<double> targets, AnalysisPlan plan, CancellationToken cancellation)
    {
        if (targets.Count == 0 || !targets.All(double.IsFinite))
        {
            throw new InputException("The targets must be one or more finite numbers.");
        }

        if (plan.Options.Families.Count == 0 || plan.Options.Methods.Count != 1)
        {
            throw new InputException("Matching needs a family, and the one method that says which statistics the targets are.");
        }

        Work[] work = [.. plan.CandidatesFor(Sample.Of()).Select(candidate => new Work(candidate, [.. targets], plan))];
        using var pool = new WatchedPool(plan.Options.Threads, plan.Options.TimeLimit, cancellation);
        pool.Wait(pool.Submit(work), () => { });
        PoolEntry[] ranked = Ranking.Order([.. work.Select(item => new PoolEntry(item.Result!))]);
        return new SeriesResult("targets") { Tail = plan.Options.Tail, Fits = Array.ConvertAll(ranked, entry => entry.Fit) };
    }

    private sealed class Work(Candidate candidate, double[] targets, AnalysisPlan plan) : IWatchedWork
    {
        private FitResult? result;

        public FitResult? Result => result;

        public void Run(Watch watch)
        {
            try
            {
                FitOptions options = plan.FitOptions with { Cancellation = watch.Cancellation };
                Finish(candidate.Fitter is IStatisticsMatcher matcher
                    ? candidate.Guard.Screen(matcher.Match(candidate.Family, targets, options), candidate.Method)
                    : FitOutcome.NotApplicable($"No loaded plugin fits {candidate.FamilyId} to given statistics by {candidate.Method}."));
            }
            catch (Exception exception) when (Faults.IsContainable(exception))
            {
                Finish(FitOutcome.Failed($"The plugin's code failed while fitting {candidate.FamilyId}. {Faults.Describe(exception)}"));
            }
        }

        public void GiveUp() =>
            Finish(FitOutcome.Failed($"{candidate.FamilyId} by {candidate.Method} {Faults.Stalled(plan.Options.TimeLimit)}"));

        private void Finish(FitOutcome outcome)
        {
            FitResult fit = FitSummary.Of(candidate, outcome, null, plan);
            int free = candidate.Family.Parameters.Count - plan.Options.Fixed.Count;
            if (outcome.Best is not null && plan.Options.Fixed.Count == 0 && targets.Length > free + (outcome.SelectedBy is null ? 0 : 1))
            {
                string warning = $"{candidate.FamilyId} has {Text.Count(free, "parameter")}, so it does not match all {targets.Length} targets.";
                fit = fit with { Warnings = [.. fit.Warnings, warning] };
            }

            Interlocked.CompareExchange(ref result, fit, null);
        }
    }
}
