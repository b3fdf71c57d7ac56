namespace Tailfit.Host;

/// <summary>One test on one replicate: its p-values where they are known, or else one bootstrap statistic to be pooled.</summary>
internal readonly record struct TestDraw(double Statistic, TestResult? Result, double Bootstrap);

/// <summary>
/// The size and power of tests. Where a test needs the bootstrap, each replicate by default draws one bootstrap sample,
/// and all of a cell's are pooled: the warp-speed method of Giacomini, Politis and White (2013).
/// </summary>
internal static class StudyTests
{
    // As in a real bootstrap, a sample without a fit is drawn again.
    private const int MostDraws = 20;

    public static TestDraw[] Run(FittedModel model, StudyCell cell, SimulationOptions simulation)
    {
        bool needsPValues = cell.Measures.Contains(StudyMeasure.Rejection);
        if (needsPValues && !cell.WarpSpeed)
        {
            return [.. TestRunner.Run(model, cell.Tests, cell.PValueMethod, simulation).Select(result => new TestDraw(
                result.Statistic ?? (result.PValue is null ? double.NaN : double.PositiveInfinity), result.PValue is null ? null : result, double.NaN))];
        }

        TestDraw[] draws = [.. cell.Tests.Select(test => ByTheory(model, test, needsPValues ? cell.PValueMethod : PValueMethod.Bootstrap))];
        IEnumerable<int> waiting = Enumerable.Range(0, draws.Length).Where(i => needsPValues && draws[i].Result is null && !double.IsNaN(draws[i].Statistic));
        foreach (IGrouping<IDistribution, int> group in waiting.GroupBy(i => cell.Tests[i].Hypothesis(model)).ToArray())
        {
            var simulator = new NullSimulator(model, group.Key);
            for (int draw = 0; draw < MostDraws && group.Where(i => double.IsNaN(draws[i].Bootstrap)).ToArray() is [_, ..] open; draw++)
            {
                FittedModel? refit = simulator.Refit(simulation.Random.Derive(draw));
                Array.ForEach(open, i => draws[i] = draws[i] with { Bootstrap = NullSimulator.Statistic(cell.Tests[i], refit) });
            }
        }

        return draws;
    }

    public static IEnumerable<(string Subject, Estimate Rate)> Rejections(IGofTest test, TestDraw[] draws, IReadOnlyList<double> levels)
    {
        var pool = new PooledNull([.. draws.Select(draw => draw.Bootstrap).Where(value => !double.IsNaN(value)).Order()]);
        (TestResult Result, bool IsPooled)[] judged =
        [
            .. draws.Where(draw => !double.IsNaN(draw.Statistic))
                .Select(draw => (Result: draw.Result ?? (pool.Count > 0 ? TestRunner.Judge(new(test.Id), test, draw.Statistic, pool) : null), draw.Result is null))
                .Where(entry => entry.Result is not null)!,
        ];
        (string Name, Func<TestResult, double?> PValue)[] sides = test.IsSigned
            ? [("", result => result.PValue), (" less", result => result.PLess), (" greater", result => result.PGreater)]
            : [("", result => result.PValue)];
        foreach (double level in levels)
        {
            foreach ((string side, Func<TestResult, double?> pValue) in sides)
            {
                // The pooled critical value has an error of its own, which moves the rate as a change of level would.
                Estimate Rate(double shift) =>
                    Estimate.Share(judged.Count(entry => pValue(entry.Result) <= level + (entry.IsPooled ? shift : 0)), judged.Length);
                double wobble = Math.Sqrt(level * (1 - level) / Math.Max(1, pool.Count));
                Estimate rate = Rate(0);
                yield return (
                    $"{test.Id}{side} at {Text.Number(level, 7)}",
                    rate with { StandardError = double.Hypot(rate.StandardError, (Rate(wobble).Value - Rate(-wobble).Value) / 2) });
            }
        }
    }

    private static TestDraw ByTheory(FittedModel model, IGofTest test, PValueMethod method)
    {
        double statistic = TestRunner.WhyNotApplicable(model, test) is null ? test.Statistic(model) : double.NaN;
        INullDistribution? law = double.IsNaN(statistic) ? null : TestRunner.FindNull(model, test, method);
        return new(statistic, law is null ? null : TestRunner.Judge(new TestResult(test.Id), test, statistic, law), double.NaN);
    }

    private sealed class PooledNull(double[] ascending) : INullDistribution
    {
        public int Count => ascending.Length;

        public string Method => "warp-speed bootstrap";

        public bool IsCalibrated => true;

        public double UpperTail(double statistic)
        {
            int below = ~Array.BinarySearch(ascending, statistic, Comparer<double>.Create((entry, sought) => entry < sought ? -1 : 1));
            return (ascending.Length - below + 1.0) / (ascending.Length + 1);
        }

        public double CriticalValue(double level) => SampleStatistics.Percentile(ascending, 1 - level);
    }
}
