namespace Tailfit.Plugins.Hydrology;

/// <summary>Draws regions whose sites all follow one distribution, and gives the sample ratios of each site.</summary>
internal sealed class RegionSampler
{
    // The replicates of a block share a random stream and their buffers. Its size is fixed, so the threads change nothing.
    private const int Block = 20;

    // A table needs a positive argument. This moves normal deviates from (−8, 8) to the one doubling from 16 to 32.
    private const double DeviateOffset = 24;

    private const double LargestOdds = 1 << 14;

    private readonly int[] lengths;
    private readonly double correlation;
    private readonly int order;
    private readonly CubicTable values;
    private readonly CubicTable? deviates;

    /// <param name="parent">The distribution at every site.</param>
    /// <param name="lengths">The sites' record lengths.</param>
    /// <param name="correlation">The correlation of the normal deviates behind any two sites' values in one year.</param>
    /// <param name="order">The highest L-moment wanted: 4 or 5.</param>
    public RegionSampler(IDistribution parent, int[] lengths, double correlation, int order)
    {
        (this.lengths, this.correlation, this.order) = (lengths, correlation, order);
        double spread = parent.Quantile(0.75) - parent.Quantile(0.25);
        if (correlation == 0)
        {
            values = ByOdds(parent.Quantile, spread);
            return;
        }

        deviates = ByOdds(StandardNormal.Quantile, 1);
        values = new(z => parent.Quantile(StandardNormal.Tails(z - DeviateOffset)), DeviateOffset - 8, DeviateOffset + 8, 9, spread);
    }

    /// <summary>Takes a replicate's number, its sites, which it may change, and the stream for any further draws.</summary>
    public delegate void Receiver(int replicate, Span<LMomentRatios> sites, RandomSource random);

    /// <summary>A quantile function, tabulated by the odds p/(1 − p), which resolve both tails.</summary>
    public static CubicTable ByOdds(Func<Probability, double> quantile, double unit) =>
        new(odds => quantile(new(odds / (1 + odds), 1 / (1 + odds))), 1 / LargestOdds, LargestOdds, 4, unit);

    /// <summary>Draws the regions, on several threads at once.</summary>
    public void Run(int replicates, RandomSource source, SimulationOptions options, Receiver receive)
    {
        int room = lengths.Max() + VectorMath.Width;
        void RunBlock(int block)
        {
            RandomSource random = source.Derive(block);
            var sites = new LMomentRatios[lengths.Length];
            double[] record = new double[room], shared = new double[room];
            for (int replicate = block * Block; replicate < Math.Min(replicates, (block + 1) * Block); replicate++)
            {
                options.Cancellation.ThrowIfCancellationRequested();
                Draw(random, sites, record, shared);
                receive(replicate, sites, random);
                options.ReplicateDone?.Invoke();
            }
        }

        Replicates.For((replicates + Block - 1) / Block, options.Threads, RunBlock, options.Cancellation);
    }

    // The partial sums of n + 1 exponential values, over their total, are n uniform values in ascending order.
    private static void DrawAscendingOdds(RandomSource random, Span<double> buffer, int length)
    {
        random.Fill(buffer[..(length + 1)]);
        for (int i = 0; i <= length; i += VectorMath.Width)
        {
            // The last vector runs on into the buffer's spare room, which is cheaper than a partial one.
            buffer[(length + 1)..Math.Max(length + 1, i + VectorMath.Width)].Fill(1);
            VectorMath.Store(VectorMath.Log(VectorMath.Load(buffer, i)), buffer, i);
        }

        Span<double> sums = buffer[..length];
        double sum = 0;
        foreach (ref double term in sums)
        {
            term = sum -= term;
        }

        // The last spacing is added after the difference, so that rounding cannot make a divisor 0.
        double last = -buffer[length];
        foreach (ref double below in sums)
        {
            below /= sum - below + last;
        }
    }

    private void Draw(RandomSource random, Span<LMomentRatios> sites, Span<double> buffer, Span<double> shared)
    {
        if (deviates is not null)
        {
            DrawDeviates(random, shared);
        }

        double common = Math.Sqrt(correlation), own = Math.Sqrt(1 - correlation);
        for (int i = 0; i < sites.Length; i++)
        {
            Span<double> record = buffer[..lengths[i]];
            if (deviates is null)
            {
                DrawAscendingOdds(random, buffer, record.Length);
            }
            else
            {
                DrawDeviates(random, record);
                for (int year = 0; year < record.Length; year++)
                {
                    record[year] = DeviateOffset + (common * shared[year]) + (own * record[year]);
                }
            }

            values.Apply(record);
            sites[i] = LMomentRatios.Of(record, order);
        }
    }

    private void DrawDeviates(RandomSource random, Span<double> normals)
    {
        random.Fill(normals);
        foreach (ref double p in normals)
        {
            p /= 1 - p;
        }

        deviates!.Apply(normals);
    }
}
