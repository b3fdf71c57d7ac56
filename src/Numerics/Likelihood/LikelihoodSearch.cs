namespace Tailfit.Numerics;

/// <summary>
/// Fits any family by maximizing a criterion, with no starting values. It honours fixed parameters, gives the same answer in
/// any units, and where there is no maximum says which way the criterion runs off.
/// </summary>
public static class LikelihoodSearch
{
    private const int ThinnedSize = 1000;

    /// <summary>
    /// The local maxima of the likelihood, highest first: in the interior, on a closed bound of a parameter, or with an end
    /// point of finite density on the extreme observation.
    /// </summary>
    public static FitOutcome Maximize(IFamily family, Sample sample, FitOptions options) => Fit(family, sample, options, null);

    /// <summary>The local maxima of another criterion, highest first.</summary>
    public static FitOutcome Maximize(IFamily family, Sample sample, FitOptions options, SearchCriterion criterion) =>
        Fit(family, sample, options, criterion);

    private static FitOutcome Fit(IFamily family, Sample sample, FitOptions options, SearchCriterion? criterion)
    {
        var space = new ShapeSpace(family, options, Standardization.For(family, sample));
        var outcome = new SearchOutcome(space, sample, options, criterion?.Method ?? Methods.MaximumLikelihood, criterion?.Name ?? "likelihood");
        if (outcome.WithoutSearch() is { } plain)
        {
            return plain;
        }

        Objective Pose(Sample standard) => new(standard, criterion?.For(standard), options.Cancellation);
        IDistribution? hint = space.FromDataUnits(options.Start);
        Sample standardized = space.Units.Apply(sample);
        Objective objective = Pose(space.Dimension > 1 && hint is null ? Standardization.Rounded(standardized) : standardized);
        int every = sample.Values.Length / ThinnedSize;
        if (hint is null && every >= 4)
        {
            hint = Search(space, Pose(StartingPoints.Thin(objective.Sample, every)), options, null, 6).FirstOrDefault()?.Member;
        }

        return outcome.On(Search(space, objective, options, hint, every >= 20 ? 2 : 6), objective);
    }

    /// <summary>Where the local searches end: maxima first, and within each kind the highest.</summary>
    internal static List<SearchResult> Search(ShapeSpace space, Objective objective, FitOptions options,
        IDistribution? hint, int mostSearches)
    {
        var starts = new StartingPoints(space, objective, options);
        List<SearchResult> results = [];
        bool SearchFrom(IEnumerable<StartingPoint> points, int atLeast, int atMost)
        {
            bool found = results.Exists(result => result.Termination == Termination.Maximum);
            foreach (StartingPoint start in points.Take(Math.Min(atMost, mostSearches - results.Count)))
            {
                if (atLeast-- <= 0 && found)
                {
                    break;
                }

                results.Add(LocalSearch.From(objective, start));
                found |= results[^1].Termination == Termination.Maximum;
            }

            return found;
        }

        // With one shape a second maximum is rare except in a small sample; with more it is usual.
        bool isSimple = space.Dimension == 0 || (space.Dimension == 1 && objective.Terms > 15);
        if (!SearchFrom(starts.Rank([hint]), 1, 1) && !(space.Dimension > 0 && SearchFrom(starts.FromOwnFitter(), 2, 2) && isSimple))
        {
            List<StartingPoint> scan = starts.FromScan(wide: false);
            scan = scan.Count > 0 ? scan : starts.FromScan(wide: true);
            if (!isSimple && !objective.Sample.IsComplete && scan.Count > 0)
            {
                SearchFrom(starts.FromOwnFitter(scan[0].Local.Member(scan[0].Local.Origin)), 1, 1);
            }

            SearchFrom(Varied(scan), isSimple ? 1 : Math.Max(2, 3 - results.Count), mostSearches);
        }

        return [.. results.OrderBy(result => result.Termination != Termination.Maximum).ThenByDescending(result => result.Value)];
    }

    // Neighbours in a scan lead to the same maximum, so those close to an earlier start wait until the end.
    private static IEnumerable<StartingPoint> Varied(List<StartingPoint> starts)
    {
        List<StartingPoint> taken = [], waiting = [];
        foreach (StartingPoint start in starts)
        {
            bool IsBeside(StartingPoint other) =>
                start.Local.Origin.Zip(other.Local.Origin).Skip(start.Local.FirstShape)
                .All(pair => Math.Abs(pair.First - pair.Second) < 0.6);
            (taken.Exists(IsBeside) ? waiting : taken).Add(start);
        }

        return taken.Concat(waiting);
    }
}
