namespace Tailfit.Host;

/// <summary>
/// Finds the parent whose values at given probabilities have the observed L-moments, by moving the parent's own L-moments.
/// At the edge of the family's reach the highest ratio is given up, and the others are still matched.
/// </summary>
internal sealed class LMomentSearch
{
    private const int MostSteps = 8, MostHalvings = 2;

    // In standard errors of a ratio. The last step, which is taken unchecked, removes most of what is left.
    private const double Tolerance = 0.2;

    // A step that takes the shapes further than this from the preferred ones has leapt to another solution, or runs off to
    // a limit that the sample cannot see. It counts as a step over the edge.
    private const double LongestStep = 0.75;

    private readonly FittedModel model;
    private readonly LMomentFitter fitter;
    private readonly int order;
    private readonly double[] observed;

    public LMomentSearch(FittedModel model)
    {
        this.model = model;
        fitter = (LMomentFitter)model.Fitter;
        order = fitter.Order(model.Family, model.Options);
        observed = new double[order + 1];
        Measure(model.Sample.Recorded.Values.ToArray(), observed);
        StandardError = 0.4 / Math.Sqrt(model.Sample.Count);
    }

    /// <summary>The rough standard error of a sample's L-moment ratio.</summary>
    public double StandardError { get; }

    /// <summary>Whether the sample is large enough to have a ratio beyond those that are matched.</summary>
    public bool HasNextRatio => !double.IsNaN(observed[order]);

    /// <summary>Whether the sample would still have a fit if its t4 were higher by this much, or halfway to 1.</summary>
    public bool ReachesHigherT4(double rise) => order < 4
        || Match([.. observed[..3], Math.Min(observed[3] + rise, (observed[3] + 1) / 2), .. observed[4..order]], model.Distribution).Count > 0;

    /// <summary>Whether a parent's values at these probabilities have a fit.</summary>
    public bool HasFit(IDistribution parent, ReadOnlySpan<double> probabilities, Span<double> values)
    {
        Span<double> seen = stackalloc double[order + 1];
        return TryMeasure(parent, probabilities, values, seen) && Match(seen[..order], parent).Count > 0;
    }

    /// <summary>Searches from one solution for the observed sample; null if the search breaks down.</summary>
    /// <param name="start">The solution.</param>
    /// <param name="preferred">Where a step has several solutions, it takes the one whose shapes are nearest to these parameters.</param>
    /// <param name="probabilities">The replicate's probabilities, ascending.</param>
    /// <param name="values">Room for as many values.</param>
    public Result? From(IDistribution start, ReadOnlySpan<double> preferred, ReadOnlySpan<double> probabilities, Span<double> values)
    {
        Span<double> current = stackalloc double[order], seen = stackalloc double[order + 1];
        Span<double> shortfall = stackalloc double[order - 2], change = stackalloc double[order - 2];
        var secant = new BroydenSteps(order - 2, stackalloc double[BroydenSteps.SpaceFor(order - 2)]);
        observed.AsSpan(0, order).CopyTo(current);
        IDistribution parent = start;
        int matched = order - 2, shortSteps = 0;
        for (int step = 1; ; step++)
        {
            if (!TryMeasure(parent, probabilities, values, seen))
            {
                return null;
            }

            ShortVector.Subtract(observed.AsSpan(2..order), seen[2..order], shortfall);
            secant.Next(current[2..], shortfall, change[..matched]);
            bool isClose = ShortVector.LargestSize(shortfall[..matched]) < Tolerance * StandardError
                && (model.Sample.Rounding is null || HasObservedUnits(seen));

            // Location and scale always take their whole correction.
            double factor = observed[1] / seen[1];
            (current[0], current[1]) = (observed[0] + (factor * (current[0] - seen[0])), factor * current[1]);
            if (Move(current, change[..(step == MostSteps ? 0 : matched)], isClose, parent, preferred) is not { } moved)
            {
                return null;
            }

            parent = moved.Parent;
            if (isClose || moved.Ratios == 0)
            {
                double miss = Math.Max(0, ShortVector.LargestSize(shortfall) - (Tolerance * StandardError));
                return new Result(parent, miss + Math.Abs(seen[order] - observed[order]));
            }

            // A step may overshoot the edge once. A second short step means that the solution lies beyond it.
            shortSteps = moved.Ratios < matched ? 0 : shortSteps + (moved.IsWhole ? 0 : 1);
            (matched, shortSteps) = shortSteps == 2 && matched > 1 ? (matched - 1, 0) : (moved.Ratios, shortSteps);
        }
    }

    private static IDistribution? Nearest(IReadOnlyList<IDistribution> members, ReadOnlySpan<double> preferred)
    {
        IDistribution? nearest = null;
        for (int i = 0; i < members.Count; i++)
        {
            nearest = nearest is null || Solutions.ShapeDistance(members[i], preferred) < Solutions.ShapeDistance(nearest, preferred) ? members[i] : nearest;
        }

        return nearest;
    }

    // Takes as much of the change as the family allows: all of it, a part, and then the same without the highest ratio.
    private Step? Move(Span<double> current, ReadOnlySpan<double> change, bool isLast, IDistribution parent, ReadOnlySpan<double> preferred)
    {
        Span<double> next = stackalloc double[order];
        for (int ratios = change.Length; ratios >= 0; ratios = isLast && ratios > 0 ? 0 : ratios - 1)
        {
            for (int halvings = 0; halvings <= (isLast || ratios == 0 ? 0 : MostHalvings); halvings++)
            {
                LMomentRatios.Move(current, change[..ratios], 1.0 / (1 << halvings), next);
                if (Nearest(Match(next, parent), preferred) is { } nearest
                    && (ratios == 0 || Solutions.ShapeDistance(nearest, preferred) < Solutions.ShapeDistance(parent, preferred) + LongestStep))
                {
                    next.CopyTo(current);
                    return new Step(nearest, ratios, halvings == 0);
                }
            }
        }

        return null;
    }

    // Rounded values do not follow a change of location or scale exactly, so one correction of these is not enough.
    private bool HasObservedUnits(ReadOnlySpan<double> seen) => Math.Abs(seen[0] - observed[0]) + Math.Abs(seen[1] - observed[1]) < StandardError * observed[1];

    private IReadOnlyList<IDistribution> Match(ReadOnlySpan<double> lmoments, IDistribution near) =>
        fitter.Match(model.Family, lmoments, model.Options with { Start = near }).Solutions;

    // The L-moments of a parent's values as they would have been recorded; false if they overflow or are all the same.
    private bool TryMeasure(IDistribution parent, ReadOnlySpan<double> probabilities, Span<double> values, Span<double> lmoments)
    {
        parent.Quantile(probabilities, values);
        if (model.Sample.Rounding is { } rounding)
        {
            foreach (ref double value in values)
            {
                value = rounding.Round(value);
            }
        }

        if (!SpanKernels.AreFinite(values))
        {
            return false;
        }

        Measure(values, lmoments);
        return lmoments[1] > 0;
    }

    // The values are overwritten.
    private void Measure(Span<double> values, Span<double> lmoments)
    {
        Func<double, double>? transform = fitter.Transform;
        for (int i = 0; transform is not null && i < values.Length; i++)
        {
            values[i] = transform(values[i]);
        }

        SampleStatistics.LMoments(values, lmoments, fitter.Trimming(model.Options));
    }

    /// <summary>A parent, and by how much its values miss the matched ratios and the next one.</summary>
    public readonly record struct Result(IDistribution Parent, double Mismatch);

    private readonly record struct Step(IDistribution Parent, int Ratios, bool IsWhole);
}
