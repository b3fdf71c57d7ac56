namespace Tailfit.Host.Tests;

public class SharedRefitsTests
{
    // Two shapes, and a fitter that is not by L-moments: such a fit is not inverted.
    private static readonly IFamily TwoShapes = Family.FromQuantile(
        "two-shapes",
        "Two shapes",
        [Parameter.Location(), Parameter.Shape("left", Interval.Positive), Parameter.Shape("right", Interval.Positive)],
        (p, v) => v[0] + (v[1] * p.LogLower) - (v[2] * p.LogUpper));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void An_interval_uses_the_refits_of_the_test_and_is_the_same_without_it(int threads)
    {
        (FitResult Fit, int Calls) Run(string[] tests)
        {
            int calls = 0;
            var plugin = new OneFamilyPlugin(TwoShapes, sample =>
            {
                Interlocked.Increment(ref calls);
                return FitOutcome.Ok(TwoShapes.Create(sample.Values[3], sample.Values[3] - sample.Values[1], sample.Values[5] - sample.Values[3]));
            });
            var options = new AnalysisOptions { Families = ["two-shapes"], Tests = tests, Replicates = 199, PValueMethod = PValueMethod.Bootstrap, Threads = threads };
            return (new Analyzer(plugin.Catalog).Analyze([-3, -1.2, -0.4, 0.1, 0.9, 2, 4.5], options).Fits[0], calls);
        }

        ((FitResult tested, int withTest), (FitResult alone, int without)) = (Run(["ad"]), Run([]));
        Assert.Equal(199, tested.Tests[0].Replicates);
        Assert.Equal(without, withTest);
        Assert.NotNull(alone.Quantiles[0].Upper);
        Assert.Equal(alone.Quantiles, tested.Quantiles);
    }
}
