namespace Tailfit.Host;

/// <summary>
/// Inverts an L-moment fit with any number of shapes. The parent's L-moments are moved by whatever its sample's fall
/// short of the observed ones, until the two agree or the parent is at the edge of the family's reach.
/// </summary>
internal sealed class LMomentInversion
{
    private const int MostSteps = 8, MostHalvings = 3;

    private readonly FittedModel model;
    private readonly LMomentFitter fitter;
    private readonly double[] observed;

    public LMomentInversion(FittedModel model)
    {
        this.model = model with { Options = model.Options with { Start = model.Distribution } };
        fitter = (LMomentFitter)model.Fitter;
        observed = LMomentsOf(model.Sample);
    }

    public static bool Suits(FittedModel model) =>
        model.Fitter is LMomentFitter fitter && model.Family.Id == model.Distribution.Family.Id && fitter.Order(model.Family, model.Options) > 2;

    public IDistribution? Solve(RandomSource random)
    {
        double[] probabilities = new double[model.Sample.Count], values = new double[probabilities.Length], current = observed;
        random.Fill(probabilities);
        IDistribution parent = model.Distribution;

        // A tenth of a ratio's standard error; the last step, which is taken unchecked, removes most of what is left.
        double tolerance = 0.04 / Math.Sqrt(values.Length);
        for (int step = 0; step < MostSteps; step++)
        {
            parent.Quantile(probabilities, values);
            if (!Array.TrueForAll(values, double.IsFinite))
            {
                return null;
            }

            double[] seen = LMomentsOf(Sample.Of(values));
            bool isClose = seen.Zip(observed).Skip(2).All(pair => Math.Abs(pair.First - pair.Second) < tolerance);
            if (Move(current, seen, step == MostSteps - 1 ? 0 : 1) is not { } moved)
            {
                return null;
            }

            (current, parent) = (moved.LMoments, moved.Parent);
            if (isClose || moved.Share == 0)
            {
                break;
            }
        }

        return parent;
    }

    // Location and scale always take their whole correction. The ratios take as much of theirs as the family allows.
    private (double[] LMoments, IDistribution Parent, double Share)? Move(double[] current, double[] seen, double share)
    {
        double factor = observed[1] / seen[1];
        for (int halving = 0; ; halving++, share = halving > MostHalvings ? 0 : share / 2)
        {
            double[] next = [observed[0] + (factor * (current[0] - seen[0])), factor * current[1], .. current[2..]];
            for (int r = 2; r < next.Length; r++)
            {
                next[r] += share * (observed[r] - seen[r]);
            }

            IDistribution? parent = fitter.Match(model.Family, next, model.Options).Best;
            if (parent is not null || share == 0)
            {
                return parent is null ? null : (next, parent, share);
            }
        }
    }

    private double[] LMomentsOf(Sample sample) => SampleStatistics.LMoments(
        (fitter.Transform is { } transform ? sample.Map(transform) : sample).Values,
        fitter.Order(model.Family, model.Options),
        fitter.Trimming(model.Options));
}
