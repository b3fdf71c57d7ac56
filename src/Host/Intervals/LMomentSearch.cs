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
        observed = LMomentsOf(model.Sample.Recorded.Values.ToArray());
        StandardError = 0.4 / Math.Sqrt(model.Sample.Count);
    }

    /// <summary>The rough standard error of a sample's L-moment ratio.</summary>
    public double StandardError { get; }

    /// <summary>Whether the sample is large enough to have a ratio beyond those that are matched.</summary>
    public bool HasNextRatio => !double.IsNaN(observed[order]);

    /// <summary>How far a member's shapes are from those among the given parameters. NaN stands for any value.</summary>
    public static double ShapeDistance(IDistribution member, ReadOnlySpan<double> parameters)
    {
        double distance = 0;
        for (int i = 0; i < Math.Min(parameters.Length, member.Parameters.Length); i++)
        {
            bool counts = member.Family.Parameters[i].Role == ParameterRole.Shape && !double.IsNaN(parameters[i]);
            distance += counts ? Math.Abs(Math.Asinh(member.Parameters[i]) - Math.Asinh(parameters[i])) : 0;
        }

        return distance;
    }

    /// <summary>Whether the sample would still have a fit if its t4 were higher by this much, or halfway to 1.</summary>
    public bool ReachesHigherT4(double rise) => order < 4
        || Match([.. observed[..3], Math.Min(observed[3] + rise, (observed[3] + 1) / 2), .. observed[4..order]], model.Distribution).Count > 0;

    /// <summary>Whether a parent's values at these probabilities have a fit.</summary>
    public bool HasFit(IDistribution parent, ReadOnlySpan<double> probabilities, Span<double> values) =>
        Trial(parent, probabilities, values) is { } seen && Match(seen.AsSpan(0, order), parent).Count > 0;

    /// <summary>Searches from one solution for the observed sample; null if the search breaks down.</summary>
    /// <param name="start">The solution.</param>
    /// <param name="preferred">Where a step has several solutions, it takes the one whose shapes are nearest to these parameters.</param>
    /// <param name="probabilities">The replicate's probabilities, ascending.</param>
    /// <param name="values">Room for as many values.</param>
    public Result? From(IDistribution start, ReadOnlySpan<double> preferred, ReadOnlySpan<double> probabilities, Span<double> values)
    {
        double[] current = observed[..order];
        IDistribution parent = start;
        var secant = new BroydenSteps(order - 2);
        int matched = order - 2, shortSteps = 0;
        for (int step = 1; ; step++)
        {
            if (Trial(parent, probabilities, values) is not { } seen)
            {
                return null;
            }

            double[] shortfall = new double[order - 2];
            ShortVector.Subtract(observed.AsSpan(2..order), seen.AsSpan(2..order), shortfall);
            double[] change = secant.Next(current.AsSpan(2), shortfall, matched);
            bool isClose = ShortVector.LargestSize(shortfall.AsSpan(0, matched)) < Tolerance * StandardError
                && (model.Sample.Rounding is null || HasObservedUnits(seen));

            // Location and scale always take their whole correction.
            double factor = observed[1] / seen[1];
            current = [observed[0] + (factor * (current[0] - seen[0])), factor * current[1], .. current[2..]];
            if (Move(current, change.AsSpan(0, step == MostSteps ? 0 : matched), isClose, parent, preferred) is not { } moved)
            {
                return null;
            }

            (current, parent) = (moved.LMoments, moved.Parent);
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

    // Takes as much of the change as the family allows: all of it, a part, and then the same without the highest ratio.
    private Step? Move(double[] current, ReadOnlySpan<double> change, bool isLast, IDistribution parent, ReadOnlySpan<double> preferred)
    {
        for (int ratios = change.Length; ratios >= 0; ratios = isLast && ratios > 0 ? 0 : ratios - 1)
        {
            for (int halvings = 0; halvings <= (isLast || ratios == 0 ? 0 : MostHalvings); halvings++)
            {
                double[] next = LMomentRatios.Move(current, change[..ratios], 1.0 / (1 << halvings));
                IDistribution? nearest = null;
                foreach (IDistribution member in Match(next, parent))
                {
                    nearest = nearest is null || ShapeDistance(member, preferred) < ShapeDistance(nearest, preferred) ? member : nearest;
                }

                if (nearest is not null && (ratios == 0 || ShapeDistance(nearest, preferred) < ShapeDistance(parent, preferred) + LongestStep))
                {
                    return new Step(next, nearest, ratios, halvings == 0);
                }
            }
        }

        return null;
    }

    // Rounded values do not follow a change of location or scale exactly, so one correction of these is not enough.
    private bool HasObservedUnits(double[] seen) => Math.Abs(seen[0] - observed[0]) + Math.Abs(seen[1] - observed[1]) < StandardError * observed[1];

    private IReadOnlyList<IDistribution> Match(ReadOnlySpan<double> lmoments, IDistribution near) =>
        fitter.Match(model.Family, lmoments, model.Options with { Start = near }).Solutions;

    // The L-moments of a parent's values as they would have been recorded; null if they overflow or are all the same.
    private double[]? Trial(IDistribution parent, ReadOnlySpan<double> probabilities, Span<double> values)
    {
        parent.Quantile(probabilities, values);
        if (model.Sample.Rounding is { } rounding)
        {
            foreach (ref double value in values)
            {
                value = rounding.Round(value);
            }
        }

        return SpanKernels.AreFinite(values) && LMomentsOf(values) is [_, > 0, ..] lmoments ? lmoments : null;
    }

    // The values are overwritten.
    private double[] LMomentsOf(Span<double> values)
    {
        Func<double, double>? transform = fitter.Transform;
        for (int i = 0; transform is not null && i < values.Length; i++)
        {
            values[i] = transform(values[i]);
        }

        return SampleStatistics.LMoments(values, order + 1, fitter.Trimming(model.Options));
    }

    /// <summary>A parent, and by how much its values miss the matched ratios and the next one.</summary>
    public sealed record Result(IDistribution Parent, double Mismatch);

    private sealed record Step(double[] LMoments, IDistribution Parent, int Ratios, bool IsWhole);
}
