using System.Buffers;

namespace Tailfit.Host;

/// <summary>
/// Inverts an L-moment fit with any number of shapes. <see cref="LMomentSearch"/> finds a parent for a replicate's probabilities.
/// This class chooses among the solutions of the equations, and draws again where the data speak against the parent.
/// </summary>
internal sealed class LMomentInversion
{
    private const int MostDraws = 6;

    // In standard errors: a mismatch that chance seldom gives, and a distance that it all but never bridges.
    private const double ClearMismatch = 2, Far = 3;

    private readonly LMomentSearch search;
    private readonly double[] typicalShapes;
    private readonly IDistribution[] solutions;
    private readonly Interval occupied;

    // Whether the family has no fit for a somewhat higher t4. A long-tailed parent then has a fit only if its sample looks short-tailed.
    private readonly bool isNearCeiling;

    public LMomentInversion(FittedModel model)
    {
        var fitter = (LMomentFitter)model.Fitter;
        Sample sample = model.Sample.Recorded;
        search = new LMomentSearch(model);
        typicalShapes = [.. model.Family.Parameters.Select(parameter => parameter.Typical.Count > 0 ? parameter.Typical[0] : double.NaN)];
        IEnumerable<IDistribution> found = search.HasNextRatio ? fitter.Fit(model.Family, sample, model.Options).Solutions : [];
        solutions = [.. found.DefaultIfEmpty(model.Distribution).OrderBy(solution => Solutions.ShapeDistance(solution, typicalShapes))];
        isNearCeiling = !search.ReachesHigherT4(Far * search.StandardError);

        // L-moments place an abrupt end only roughly, and a parent that had to span every value would put it too far out.
        // Under a ceiling, a short tail is the greater danger. Values that the fit trims away need not be spanned.
        Trim trim = fitter.Trimming(model.Options);
        double slack = isNearCeiling ? 0 : Far * search.StandardError * SampleStatistics.LMoments(sample.Values, 2, trim)[1];
        slack += (model.Sample.Rounding?.Step ?? 0) / 2;
        occupied = new(sample.Values[trim.Lower] + slack, sample.Values[^(1 + trim.Upper)] - slack);
    }

    public static bool Suits(FittedModel model) =>
        model.Fitter is LMomentFitter fitter && model.Family.Id == model.Distribution.Family.Id && fitter.Order(model.Family, model.Options) > 2;

    // L-moments do not see that a parent ends short of the data, and such parents would crowd out the long-tailed ones.
    // If every draw ends short, the first one stands.
    public IDistribution? Solve(ReadOnlyMemory<double> probabilities, Memory<double> values, RandomSource random)
    {
        double[] space = ArrayPool<double>.Shared.Rent(values.Length);
        Span<double> fresh = space.AsSpan(0, values.Length);
        IDistribution? kept = null;
        for (int draw = 0; draw < MostDraws; draw++)
        {
            IDistribution? parent = ParentOf(draw == 0 ? probabilities.Span : Ordered(random, fresh), values.Span);
            if (parent is null || parent.Support.Lower > occupied.Lower || parent.Support.Upper < occupied.Upper)
            {
                kept ??= parent;
                continue;
            }

            // Given that there is a fit, a parent whose samples have none with probability q deserves the weight 1/(1 − q).
            // This gives it 1 + q.
            kept = parent;
            if (!isNearCeiling || random.NextUniform() < 0.5 || !search.HasFit(parent, Ordered(random, fresh), values.Span))
            {
                break;
            }
        }

        ArrayPool<double>.Shared.Return(space);
        return kept;
    }

    // The partial sums of exponential gaps are ordered uniform values, without a sort.
    private static Span<double> Ordered(RandomSource random, Span<double> probabilities)
    {
        random.Fill(probabilities);
        SpanKernels.Log(probabilities);
        for (int i = 1; i < probabilities.Length; i++)
        {
            probabilities[i] += probabilities[i - 1];
        }

        ShortVector.Divide(probabilities, probabilities[^1] + Math.Log(random.NextUniform()), probabilities);
        return probabilities;
    }

    // Small samples cannot tell the solutions apart, and the unusual ones mostly have short, bounded tails. An equal share
    // for each would thin out the long tails on which the outer end of an interval rests, so the most typical one goes first.
    private IDistribution? ParentOf(ReadOnlySpan<double> probabilities, Span<double> values)
    {
        LMomentSearch.Result? best = search.From(solutions[0], typicalShapes, probabilities, values);
        if (best?.Mismatch < ClearMismatch * search.StandardError)
        {
            return best.Value.Parent;
        }

        foreach (IDistribution solution in solutions.AsSpan(1))
        {
            LMomentSearch.Result? rival = search.From(solution, solution.Parameters, probabilities, values);
            best = best is null || rival?.Mismatch < best.Value.Mismatch ? rival : best;
        }

        return best?.Parent;
    }
}
