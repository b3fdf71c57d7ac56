namespace Tailfit.Numerics;

/// <summary>Members from which to search, all in standard units.</summary>
internal sealed class StartingPoints(ShapeSpace space, Objective objective, FitOptions options)
{
    private const int CompletedSize = 200;

    /// <summary>Every k-th unit of a large sample, which has nearly the same maximum.</summary>
    public static Sample Thin(Sample sample, int every)
    {
        double[] values = new double[sample.Values.Length / every];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = sample.Values[(int)((i + 0.5) * sample.Values.Length / values.Length)];
        }

        List<CensoredGroup> groups = [];
        long passed = every / 2;
        foreach (CensoredGroup group in sample.Censored)
        {
            groups.Add(group with { Count = ((passed + group.Count) / every) - (passed / every) });
            passed += group.Count;
        }

        return Sample.Of(values, groups);
    }

    /// <summary>The solutions of the family's own fitter by L-moments or moments, on a completed sample if need be.</summary>
    public List<StartingPoint> FromOwnFitter(IDistribution? completer = null)
    {
        IFitter? own = options.Catalog.FindFitter(space.Family, Methods.LMoments) is { Family: not null } lmoments
            ? lmoments
            : options.Catalog.FindFitter(space.Family, Methods.Moments);
        if (own?.Family is null || (objective.Sample.IsComplete ? objective.Sample : Complete(completer)) is not { } sample)
        {
            return [];
        }

        FitOutcome outcome = own.Fit(space.Family, sample, FitOptions.Default with { Cancellation = options.Cancellation });

        // A solution with an outlandish shape can owe its high likelihood to a spike.
        return [.. Rank(outcome.Solutions.Select(space.Constrain))
            .OrderBy(start => start.Local.Origin.Skip(start.Local.FirstShape).Any(coordinate => Math.Abs(coordinate) > 4))];
    }

    /// <summary>The shapes of a scan, each laid over the body of the sample or, failing that, over its whole range.</summary>
    public List<StartingPoint> FromScan(bool wide)
    {
        SampleOutline body = objective.Outline;
        List<StartingPoint> starts = Rank(space.Scan(wide).Select(shape => Lay(shape, body)));
        double share = 1.0 / (objective.Sample.Count + 2);
        var whole = new SampleOutline(objective.Extreme(Side.Lower), share, objective.Extreme(Side.Upper), 1 - share);
        bool hasOutlier = whole.Spread > 30 * body.Spread;
        return starts.Count > 0 && !hasOutlier ? starts
            : [.. starts.Concat(Rank(space.Scan(wide).Select(shape => Lay(shape, whole)))).OrderByDescending(start => start.Value)];
    }

    /// <summary>The starting points at these members, best first.</summary>
    public List<StartingPoint> Rank(IEnumerable<IDistribution?> members) =>
    [
        .. members.OfType<IDistribution>().Select(member => StartingPoint.At(space, objective, member))
            .OfType<StartingPoint>().OrderByDescending(start => start.Value),
    ];

    private IDistribution? Lay(IDistribution shape, SampleOutline outline)
    {
        double lower = shape.Quantile(outline.LowerShare), upper = shape.Quantile(outline.UpperShare);
        double size = space.CanShift ? outline.Spread / (upper - lower)
            : double.Hypot(outline.Lower, outline.Upper) / double.Hypot(lower, upper);
        double factor = space.CanScale && size > 0 ? size : 1;
        return space.Move(shape, space.CanShift ? (outline.Lower + outline.Upper - (factor * (lower + upper))) / 2 : 0, factor);
    }

    // Each censored group is spread over its range as the distribution would spread it.
    private Sample? Complete(IDistribution? completer)
    {
        if (completer is null)
        {
            return null;
        }

        Sample thinned = Thin(objective.Sample, (int)Math.Clamp(objective.Sample.Count / CompletedSize, 1, int.MaxValue));
        List<double> values = [.. thinned.Values];
        foreach (CensoredGroup group in thinned.Censored)
        {
            double from = completer.Cdf(group.Lower), to = completer.Cdf(group.Upper);
            for (int unit = 0; unit < group.Count; unit++)
            {
                values.Add(completer.Quantile(Math.Clamp(double.Lerp(from, to, (unit + 0.5) / group.Count), 1e-12, 1 - 1e-12)));
            }
        }

        return values.TrueForAll(double.IsFinite) ? Sample.Of([.. values]) : null;
    }
}
