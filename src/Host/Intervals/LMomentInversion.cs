using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>
/// Inverts an L-moment fit with any number of shapes. The parent's L-moments are moved by whatever its sample's fall
/// short of the observed ones, until the two agree or the parent is at the edge of the family's reach. Where the
/// equations have several solutions each is followed, and the next L-moment ratio chooses, so that the intervals
/// include the doubt about which one is right.
/// </summary>
internal sealed class LMomentInversion
{
    private const int MostSteps = 8, MostHalvings = 3;

    private readonly FittedModel model;
    private readonly LMomentFitter fitter;
    private readonly int order;
    private readonly double[] observed;
    private readonly FitOptions[] branches;

    public LMomentInversion(FittedModel model)
    {
        this.model = model;
        fitter = (LMomentFitter)model.Fitter;
        order = fitter.Order(model.Family, model.Options);
        observed = LMomentsOf(model.Sample.Values);
        IEnumerable<IDistribution> solutions = double.IsNaN(observed[order])
            ? [model.Distribution]
            : fitter.Fit(model.Family, model.Sample, model.Options).Solutions;
        branches = [.. solutions.Select(solution => model.Options with { Start = solution })];
    }

    public static bool Suits(FittedModel model) =>
        model.Fitter is LMomentFitter fitter && model.Family.Id == model.Distribution.Family.Id && fitter.Order(model.Family, model.Options) > 2;

    public IDistribution? Solve(ReadOnlyMemory<double> probabilities, Memory<double> values, RandomSource _) =>
        branches.Select(branch => Follow(branch, probabilities.Span, values.Span)).OfType<Draw>().MinBy(draw => draw.Mismatch)?.Parent;

    private Draw? Follow(FitOptions branch, ReadOnlySpan<double> probabilities, Span<double> values)
    {
        double[] current = observed[..order];
        IDistribution parent = branch.Start!;

        // A tenth of a ratio's standard error; the last step, which is taken unchecked, removes most of what is left.
        double tolerance = 0.04 / Math.Sqrt(values.Length);
        for (int step = 1; ; step++)
        {
            parent.Quantile(probabilities, values);
            double[]? seen = TensorPrimitives.IsFiniteAll<double>(values) ? LMomentsOf(values) : null;
            if (seen is null || Move(branch, current, seen, step == MostSteps ? 0 : 1) is not { } moved)
            {
                return null;
            }

            (current, parent) = (moved.LMoments, moved.Parent);
            double miss = 0;
            for (int r = 2; r < order; r++)
            {
                miss = Math.Max(miss, Math.Abs(seen[r] - observed[r]));
            }

            if (miss < tolerance || moved.Share == 0)
            {
                return new Draw(parent, Math.Max(0, miss - tolerance) + Math.Abs(seen[order] - observed[order]));
            }
        }
    }

    // Location and scale always take their whole correction. The ratios take as much of theirs as the family allows.
    private (double[] LMoments, IDistribution Parent, double Share)? Move(FitOptions branch, double[] current, double[] seen, double share)
    {
        double factor = observed[1] / seen[1];
        for (int halving = 0; ; halving++, share = halving > MostHalvings ? 0 : share / 2)
        {
            double[] next = [observed[0] + (factor * (current[0] - seen[0])), factor * current[1], .. current[2..]];
            for (int r = 2; r < next.Length; r++)
            {
                next[r] += share * (observed[r] - seen[r]);
            }

            IDistribution? parent = fitter.Match(model.Family, next, branch).Best;
            if (parent is not null || share == 0)
            {
                return parent is null ? null : (next, parent, share);
            }
        }
    }

    private double[] LMomentsOf(ReadOnlySpan<double> values) => SampleStatistics.LMoments(
        fitter.Transform is { } transform ? Array.ConvertAll(values.ToArray(), transform.Invoke) : values, order + 1, fitter.Trimming(model.Options));

    private sealed record Draw(IDistribution Parent, double Mismatch);
}
