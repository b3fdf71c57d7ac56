namespace Tailfit.Lambda;

/// <summary>A lambda family by moments with divisor n: Karian and Dudewicz (2003), section 2; Mahdi and Cadogan (2013).</summary>
internal sealed class LambdaMomentFitter(IFamily owner, MomentEquations equations)
    : MatchingFitter(owner.Id, Methods.Moments, MomentEquations.StatisticNames[..owner.Parameters.Count])
{
    protected override double[] Statistics(Sample sample) => SampleStatistics.Moments(sample.Values, equations.Order);

    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> statistics, Sample? sample, FitOptions options) =>
        LambdaMatching.Solve(equations, this, family, statistics, sample, options);
}
