namespace Tailfit.Host;

/// <summary>An estimator in a study: one family by one method, the fit that leads a ranked comparison, or the design value.</summary>
/// <param name="Name">Its name in the results.</param>
/// <param name="Plan">The families and methods. With several candidates they are compared as in an analysis.</param>
/// <param name="Within">Ranges of parameters; the first solution inside them all is taken.</param>
internal sealed record StudyEstimator(string Name, AnalysisPlan Plan, IReadOnlyDictionary<string, Interval> Within)
{
    /// <summary>Whether it is the design value that an analysis would recommend.</summary>
    public bool IsDesign { get; init; }

    /// <summary>The fit of one sample, or how that ended without one. A plugin's exception is a failure like any other.</summary>
    public (FittedModel? Model, FitStatus Status, string? Reason) Fit(Sample sample, IDistribution parent, TrialWatch watch)
    {
        try
        {
            Candidate[] candidates = Plan.CandidatesFor(sample);
            Candidate candidate = candidates.Length == 1 ? candidates[0] : Leader(candidates, sample, watch);
            FitOptions options = Plan.FitOptions with { Cancellation = watch.Watch.Cancellation };
            FitOutcome outcome = candidate.Fit(sample, options);
            IDistribution? chosen = Within.Count == 0 ? outcome.Best : outcome.Solutions.FirstOrDefault(IsWithin);
            return chosen is not null
                ? (new FittedModel(candidate.Family, candidate.Fitter!, options, sample, chosen), FitStatus.Ok, null)
                : (null, outcome.Status == FitStatus.Ok ? FitStatus.NoSolution : outcome.Status, outcome.Reason);
        }
        catch (Exception exception) when (Faults.IsFailure(exception))
        {
            return (null, FitStatus.Failed, $"Fitting a sample of {parent.Family.Id} failed. {Faults.Describe(exception)}");
        }
    }

    /// <summary>The sample's whole analysis under a plan, on this thread.</summary>
    public static SeriesResult Analyze(AnalysisPlan plan, Sample sample, TrialWatch watch)
    {
        var series = new PreparedSeries(new Series("The sample", sample), plan);
        PoolEntry[] Run(IEnumerable<Candidate> candidates) =>
            [.. candidates.Select(candidate => watch.Run(new FitWork(plan, series, candidate, threads: 1)))];

        // The flexible families take most of the time, and mostly have no part in the design value.
        ILookup<bool, Candidate> bySimplicity = series.Candidates.ToLookup(candidate =>
            !plan.WantsOnlyDesign || DesignPool.IsSimple(candidate.Family.Parameters.Count - plan.Options.Fixed.Count));
        PoolEntry[] entries = Run(bySimplicity[true]);
        return SeriesOutcome.Of(series, DesignPool.AreEnough(entries) ? entries : [.. entries, .. Run(bySimplicity[false])], plan);
    }

    private Candidate Leader(Candidate[] candidates, Sample sample, TrialWatch watch) => Analyze(Plan, sample, watch).Fits is [var first, ..]
        ? candidates.First(candidate => candidate.FamilyId == first.Family && candidate.Method == first.Method)
        : candidates[0];

    private bool IsWithin(IDistribution solution) =>
        Within.All(range => solution.Family.IndexOf(range.Key) is >= 0 and int index && range.Value.Contains(solution.Parameters[index]));
}
