using System.Buffers;

namespace Tailfit.Numerics;

/// <summary>
/// Counts simulated statistics towards one p-value. Unless a number of replicates is given, it stops as soon as the
/// p-value is sure to be above 5%: Besag and Clifford (1991), "Sequential Monte Carlo p-values". A replicate without a
/// statistic is replaced by the next, since the observed sample too was tested only because it had one.
/// </summary>
internal sealed class MonteCarloTest
{
    private const int MostTriesPerReplicate = 20, MostTriesForFirst = 1000;

    private readonly double observed, slack;
    private readonly int wanted, enough;
    private int used, missing, below, above, larger;

    /// <summary>Starts the count.</summary>
    /// <param name="observed">The statistic of the data.</param>
    /// <param name="sampleSize">The size of a replicate, which lowers the default number of them for large samples.</param>
    /// <param name="replicates">The number of replicates; null for the default, with early stopping.</param>
    /// <exception cref="InputException">The number of replicates is not positive.</exception>
    public MonteCarloTest(double observed, long sampleSize, int? replicates)
    {
        if (replicates < 1)
        {
            throw new InputException($"A simulated p-value needs at least 1 replicate, not {replicates}.");
        }

        this.observed = observed;

        // Equal values of a discrete statistic must tie, whatever their rounding.
        slack = double.IsFinite(observed) ? 1e-10 * Math.Abs(observed) : 0;
        wanted = replicates ?? sampleSize switch { <= 5_000 => 999, <= 50_000 => 199, _ => 99 };
        enough = replicates is null ? ((wanted + 1) / 20) + 1 : int.MaxValue;
    }

    /// <inheritdoc cref="IGofTest.IsSigned"/>
    public bool IsSigned { get; init; }

    /// <inheritdoc cref="IGofTest.IsJudgedBySize"/>
    public bool IsJudgedBySize { get; init; }

    private bool StoppedEarly => (IsSigned ? Math.Min(below, above) : above) >= enough;

    private bool IsDone => StoppedEarly || used == wanted
        || (used == 0 ? missing >= MostTriesForFirst : used
            + missing >= Math.Max(MostTriesForFirst, (long)MostTriesPerReplicate * wanted));

    /// <summary>
    /// Feeds several counts from the same replicates. Each takes them in order until it has enough, so its result depends
    /// neither on the threads nor on the other counts.
    /// </summary>
    /// <param name="tests">The counts.</param>
    /// <param name="simulation">The random source, threads and cancellation.</param>
    /// <param name="replicate">Fills in the statistics of the replicate with this number, for the counts at these positions: NaN where there is none.</param>
    public static void Run(
        IReadOnlyList<MonteCarloTest> tests, SimulationOptions simulation, Action<int, RandomSource, int[], Span<double>> replicate)
    {
        for (int first = 0; ;)
        {
            int[] open = [.. Enumerable.Range(0, tests.Count).Where(i => !tests[i].IsDone)];
            if (open.Length == 0)
            {
                return;
            }

            int batch = Math.Clamp(open.Min(i => tests[i].FewestStillNeeded()), Math.Clamp(simulation.Threads, 1, 64) * 4, 8192);

            // Borrowed, since new memory that outlives the replicates makes every collection slow.
            double[] statistics = ArrayPool<double>.Shared.Rent(batch * open.Length);
            Replicates.Each(batch, simulation, (i, random) => replicate(first + i, random, open, statistics.AsSpan(i * open.Length, open.Length)), first);
            for (int column = 0; column < open.Length; column++)
            {
                MonteCarloTest test = tests[open[column]];
                for (int i = column; i < batch * open.Length; i += open.Length)
                {
                    test.Add(statistics[i]);
                }
            }

            ArrayPool<double>.Shared.Return(statistics);
            first += batch;
        }
    }

    /// <summary>The result with the p-value, its sampling error and the counts filled in, or else the reason for none.</summary>
    public TestResult Report(TestResult result)
    {
        result = result with { Replicates = used, ReplicatesWithoutFit = missing };
        if (used == 0)
        {
            return result with
            {
                Reason = $"None of {missing} samples simulated from the model had a fit and a statistic, so there is no p-value. "
                    + "Try another method.",
            };
        }

        // The observed sample counts as one more replicate, unless the count itself ended the run.
        double Share(int count) => StoppedEarly ? (double)count / used : (count + 1.0) / (used + 1);
        int extreme = !IsSigned ? above : IsJudgedBySize ? larger : Math.Min(below, above);
        double share = Share(extreme), sides = IsSigned && !IsJudgedBySize ? 2 : 1;
        return result with
        {
            PValue = Math.Min(1, sides * share),
            PMethod = "bootstrap",
            PIsBound = extreme == 0,
            PLess = IsSigned ? Share(below) : null,
            PGreater = IsSigned ? Share(above) : null,
            PStandardError = sides * Math.Sqrt(Math.Max(share * (1 - share), used / Math.Pow(used + 1.0, 2)) / used),
            Warnings = missing <= used ? result.Warnings :
            [
                .. result.Warnings,
                $"{missing} of {missing + used} samples simulated from the model had no fit. The p-value of {result.Test} rests on "
                    + "the others, and is rough.",
            ],
        };
    }

    private int FewestStillNeeded() => Math.Min(wanted - used, enough - (IsSigned ? Math.Min(below, above) : above));

    private void Add(double statistic)
    {
        if (IsDone)
        {
            return;
        }

        if (double.IsNaN(statistic))
        {
            missing++;
            return;
        }

        used++;
        below += statistic <= observed + slack ? 1 : 0;
        above += statistic >= observed - slack ? 1 : 0;
        larger += Math.Abs(statistic) >= Math.Abs(observed) - slack ? 1 : 0;
    }
}
