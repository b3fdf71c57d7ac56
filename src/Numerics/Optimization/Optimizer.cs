namespace Tailfit.Numerics;

/// <summary>
/// Fits any family by maximizing a criterion, with no starting values. It honours fixed parameters, gives the same answer in
/// any units, and where there is no maximum says which way the criterion runs off.
/// </summary>
internal static class Optimizer
{
    private const int ThinnedSize = 1000;

    /// <summary>
    /// The local maxima of the likelihood, highest first: in the interior, on a closed bound of a parameter, or with an end
    /// point of finite density on the extreme observation.
    /// </summary>
    public static FitOutcome MaximizeLikelihood(IFamily family, Sample sample, FitOptions options) =>
        Fit(family, sample, options, Methods.MaximumLikelihood, "likelihood", null);

    /// <summary>The local maxima of a smooth criterion that needs the support to cover the data, highest first.</summary>
    /// <param name="family">The family.</param>
    /// <param name="sample">The data.</param>
    /// <param name="options">The options.</param>
    /// <param name="method">The method's id, for messages.</param>
    /// <param name="name">What messages call the criterion: "product of spacings".</param>
    /// <param name="criterion">
    /// Makes the criterion for a sample, which may be the data in other units. It should be on the scale of a
    /// log-likelihood, and is called from one thread.
    /// </param>
    public static FitOutcome Maximize(
        IFamily family, Sample sample, FitOptions options, string method, string name, Func<Sample,
            Func<IDistribution, double>> criterion) =>
        Fit(family, sample, options, method, name, criterion);

    private static FitOutcome Fit(
        IFamily family, Sample sample, FitOptions options, string method, string name, Func<Sample,
            Func<IDistribution, double>>? criterion)
    {
        var space = new ShapeSpace(family, options, Standardization.For(family, sample));
        var verdict = new Verdict(space, sample, options, method, name);
        if (verdict.WithoutSearch() is { } plain)
        {
            return plain;
        }

        Objective Pose(Sample standard) => new(standard, criterion?.Invoke(standard), options.Cancellation);
        Objective objective = Pose(space.Units.Apply(sample));
        IDistribution? hint = space.FromDataUnits(options.Start);
        int every = sample.Values.Length / ThinnedSize;
        if (hint is null && every >= 4)
        {
            hint = Search(space, Pose(Starts.Thin(objective.Sample, every)), options, null, 6).FirstOrDefault()?.Member;
        }

        return verdict.On(Search(space, objective, options, hint, every >= 20 ? 2 : 6), objective);
    }

    /// <summary>Where the climbs end: maxima first, and within each kind the highest.</summary>
    internal static List<Summit> Search(ShapeSpace space, Objective objective, FitOptions options,
        IDistribution? hint, int mostClimbs)
    {
        var starts = new Starts(space, objective, options);
        List<Summit> summits = [];
        bool ClimbFrom(IEnumerable<(Chart Chart, double Value)> footholds, int atLeast, int atMost)
        {
            bool found = summits.Exists(summit => summit.Ending == Ending.Maximum);
            foreach ((Chart Chart, double Value) foothold in footholds.Take(Math.Min(atMost, mostClimbs - summits.Count)))
            {
                if (atLeast-- <= 0 && found)
                {
                    break;
                }

                summits.Add(Climb.From(objective, foothold));
                found |= summits[^1].Ending == Ending.Maximum;
            }

            return found;
        }

        // With one shape a second maximum is rare except in a small sample; with more it is usual.
        bool isSimple = space.Dimension == 0 || (space.Dimension == 1 && objective.Terms > 15);
        if (!ClimbFrom(starts.Rank([hint]), 1, 1) && !(space.Dimension > 0 && ClimbFrom(starts.FromOwnFitter(), 2, 2) && isSimple))
        {
            List<(Chart Chart, double Value)> scan = starts.FromScan(wide: false);
            scan = scan.Count > 0 ? scan : starts.FromScan(wide: true);
            if (!isSimple && !objective.Sample.IsComplete && scan.Count > 0)
            {
                ClimbFrom(starts.FromOwnFitter(scan[0].Chart.Member(scan[0].Chart.Origin)), 1, 1);
            }

            ClimbFrom(Varied(scan), isSimple ? 1 : Math.Max(2, 3 - summits.Count), mostClimbs);
        }

        return [.. summits.OrderBy(summit => summit.Ending != Ending.Maximum).ThenByDescending(summit => summit.Value)];
    }

    // Neighbours in a scan lead to the same summit, so those close to an earlier start wait until the end.
    private static IEnumerable<(Chart Chart, double Value)> Varied(List<(Chart Chart, double Value)> starts)
    {
        List<(Chart Chart, double Value)> taken = [], waiting = [];
        foreach ((Chart Chart, double Value) start in starts)
        {
            bool IsBeside((Chart Chart, double Value) other) =>
                start.Chart.Origin.Zip(other.Chart.Origin).Skip(start.Chart.FirstShape)
                .All(pair => Math.Abs(pair.First - pair.Second) < 0.6);
            (taken.Exists(IsBeside) ? waiting : taken).Add(start);
        }

        return taken.Concat(waiting);
    }
}
