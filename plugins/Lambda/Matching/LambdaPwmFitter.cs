namespace Tailfit.Lambda;

/// <summary>
/// A lambda family by unbiased probability-weighted moments, which are linear in the L-moments and give the same fits.
/// </summary>
internal sealed class LambdaPwmFitter(IFamily owner, LMomentEquations equations)
    : MatchingFitter(owner.Id, Methods.ProbabilityWeightedMoments, [.. owner.Parameters.Select((_, r) => $"b{r}")])
{
    // Sample L-moments are taken directly: those of data far from zero would lose their digits in the PWMs.
    protected override double[] Statistics(Sample sample) => SampleStatistics.LMoments(sample.Values, equations.Order);

    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> statistics, Sample? sample, FitOptions options)
    {
        ReadOnlySpan<double> lmoments = sample is null ? ToLMoments(statistics) : statistics;
        return lmoments[1] > 0
            ? LambdaMatching.Solve(equations, this, family, lmoments, sample, options)
            : FitOutcome.NoSolution(
                $"{family.Id} has no fit by {Method}: 2·b1 - b0 = {Text.Number(lmoments[1])}, and it must be positive.");
    }

    // λ(r+1) = Σ (−1)^(r−k)·C(r, k)·C(r + k, k)·β(k): Karian and Dudewicz (2003), eq. 27 and 28.
    private static double[] ToLMoments(ReadOnlySpan<double> pwms)
    {
        double[] lmoments = new double[pwms.Length];
        for (int r = 0; r < pwms.Length; r++)
        {
            double coefficient = r % 2 == 0 ? 1 : -1;
            for (int k = 0; k <= r; k++)
            {
                lmoments[r] += coefficient * pwms[k];
                coefficient = -coefficient * (r - k) * (r + k + 1) / ((k + 1) * (k + 1));
            }
        }

        LambdaLMoments.ToRatios(lmoments);
        return lmoments;
    }
}
