namespace Tailfit.Numerics;

/// <summary>A lambda family by moments with divisor n: Karian and Dudewicz (2003), section 2; Mahdi and Cadogan (2013).</summary>
internal sealed class LambdaMomentFitter(LambdaForm form)
    : MatchingFitter(form.Family.Id, Methods.Moments, MomentEquations.StatisticNames[..form.Family.Parameters.Count])
{
    private readonly MomentEquations equations = new(form);

    protected override double[] Statistics(Sample sample) => SampleStatistics.Moments(sample.Values, equations.Order);

    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> statistics, Sample? sample, FitOptions options) =>
        LambdaMatching.Solve(equations, this, family, statistics, sample, options);
}
