using static Tailfit.Testing.Trial;

namespace Tailfit.Testing;

/// <summary>A test of paired columns gives a probability that depends on the data and the seed alone.</summary>
internal static class PairedTestChecks
{
    private const int Rows = 30, Replicates = 39;

    public static IEnumerable<CheckResult> Run(CheckRun run, IMultivariateTest test)
    {
        yield return run.Once("definition", _ => RequireId(test.Id));
        yield return run.Once("p-value", trial =>
        {
            TestResult On(int threads) => test.Run(Columns(Rows), new SimulationOptions
            {
                Replicates = Replicates,
                Threads = threads,
                ReplicateDone = () => run.SignOfLife(trial),
            });

            TestResult result = On(threads: 1), again = On(threads: 3);
            Require(result.PValue is >= 0 and <= 1 || (result.PValue is null && result.Reason is not null),
                $"the p-value of {Rows} rows of two columns is {result.PValue ?? double.NaN}");
            Require(result.PValue == again.PValue && Equals(result.Statistic, again.Statistic),
                $"the result changes with the threads, or from run to run. Take all randomness from the RandomSource");
            Require(test.DrawStatistic(Rows, 2, new RandomSource()).Equals(test.DrawStatistic(Rows, 2, new RandomSource())),
                $"DrawStatistic gives other values from the same seed");
        });
        yield return run.Once("too few rows", _ =>
        {
            try
            {
                Require(test.Run(Columns(1), new SimulationOptions { Replicates = Replicates }).PValue is not double.NaN,
                    $"one row gives a p-value that is not a number. Throw an InputException");
            }
            catch (InputException)
            {
                // The refusal that the contract asks for.
            }
        });
    }

    private static double[][] Columns(int rows)
    {
        var random = new RandomSource();
        double[] Column() =>
            [.. Enumerable.Range(0, rows).Select(_ => 10 + StandardNormal.Quantile(Probability.FromLower(random.NextUniform())))];
        return [Column(), Column()];
    }
}
