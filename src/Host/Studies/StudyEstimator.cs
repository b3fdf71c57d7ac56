namespace Tailfit.Host;

/// <summary>An estimator in a study: one family by one method, or the fit that leads a ranked comparison.</summary>
/// <param name="Name">Its name in the results.</param>
/// <param name="Plan">The families and methods. With several candidates they are compared as in an analysis.</param>
/// <param name="Within">Ranges of parameters; the first solution inside them all is taken.</param>
internal sealed record StudyEstimator(string Name, AnalysisPlan Plan, IReadOnlyDictionary<string, Interval> Within)
{
    /// <summary>The fit of one sample, or how that ended without one. A plugin's exception is a failure like any other.</summary>
    public (FittedModel? Model, FitStatus Status, string? Reason) Fit(Sample sample, IDistribution parent, RandomSource random, Watch watch)
    {
        try
        {
            Candidate[] candidates = Plan.CandidatesFor(sample);
            Candidate candidate = candidates.Length == 1 ? candidates[0] : Leader(candidates, sample, random, watch);
            FitOutcome outcome = candidate.Fit(sample, Plan.FitOptions);
            IDistribution? chosen = Within.Count == 0 ? outcome.Best : outcome.Solutions.FirstOrDefault(IsWithin);
            return chosen is not null
                ? (new FittedModel(candidate.Family, candidate.Fitter!, Plan.FitOptions, sample, chosen), FitStatus.Ok, null)
                : (null, outcome.Status == FitStatus.Ok ? FitStatus.NoSolution : outcome.Status, outcome.Reason);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return (null, FitStatus.Failed, $"Fitting a sample of {parent.Family.Id} failed. {Faults.Describe(exception)}");
        }
    }

    private Candidate Leader(Candidate[] candidates, Sample sample, RandomSource random, Watch watch)
    {
        var series = new Series(Text.Number(random.NextUniform(), 17), sample);
        FitWork[] work = Array.ConvertAll(candidates, candidate => new FitWork(Plan, series, candidate, threads: 1));
        Array.ForEach(work, item => item.Run(watch));
        FitResult first = Ranking.Order(Array.ConvertAll(work, item => item.Result))[0];
        return candidates.First(candidate => candidate.FamilyId == first.Family && candidate.Method == first.Method);
    }

    private bool IsWithin(IDistribution solution) =>
        Within.All(range => solution.Family.IndexOf(range.Key) is >= 0 and int index && range.Value.Contains(solution.Parameters[index]));
}
