namespace Tailfit.Plugins.Gld;

/// <summary>The GLD by percentiles: Karian and Dudewicz (2003), section 3.</summary>
internal sealed class PercentileFitter(LambdaForm form)
    : MatchingFitter(form.Family.Id, "percentile", PercentileEquations.StatisticNames)
{
    private readonly PercentileEquations equations = new(form);

    // With fewer, the position (n + 1)/10 of the first decile lies before the first value.
    protected override int FewestValues(IFamily family, FitOptions options) => 9;

    protected override double[] Statistics(Sample sample) => PercentileEquations.Of(sample.Values);

    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> statistics, Sample? sample, FitOptions options) =>
        LambdaMatching.Solve(equations, this, family, statistics, sample, options);
}
