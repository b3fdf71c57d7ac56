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
    private readonly SortedRecord[] records = [];
    private readonly CubicTable values;
    private readonly CubicTable? deviates;

    /// <param name="parent">The distribution at every site.</param>
    /// <param name="lengths">The sites' record lengths.</param>
    /// <param name="correlation">The correlation of the normal deviates behind any two sites' values in one year.</param>
    public RegionSampler(IDistribution parent, int[] lengths, double correlation)
    {
        (this.lengths, this.correlation) = (lengths, correlation);
        double spread = parent.Quantile(0.75) - parent.Quantile(0.25);
        if (correlation == 0)
        {
            Dictionary<int, SortedRecord> byLength = lengths.Distinct().ToDictionary(length => length, length => new SortedRecord(length));
            records = Array.ConvertAll(lengths, length => byLength[length]);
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
        int room = SortedRecord.Room(lengths.Max());
        void RunBlock(int block)
        {
            RandomSource random = source.Derive(block);
            var sites = new LMomentRatios[lengths.Length];
            double[] record = new double[room], shared = new double[room];
            for (int replicate = block * Block; replicate < Math.Min(replicates, (block + 1) * Block); replicate++)
            {
                options.Cancellation.ThrowIfCancellationRequested();
                if (correlation == 0)
                {
                    DrawIndependent(random, sites, record);
                }
                else
                {
                    DrawCorrelated(random, sites, record, shared);
                }

                receive(replicate, sites, random);
                options.ReplicateDone?.Invoke();
            }
        }

        Replicates.For((replicates + Block - 1) / Block, options.Threads, RunBlock, options.Cancellation);
    }

    private void DrawIndependent(RandomSource random, Span<LMomentRatios> sites, Span<double> buffer)
    {
        for (int i = 0; i < sites.Length; i++)
        {
            records[i].DrawOdds(random, buffer);
            values.Apply(buffer[..lengths[i]]);
            sites[i] = records[i].Ratios(buffer);
        }
    }

    private void DrawCorrelated(RandomSource random, Span<LMomentRatios> sites, Span<double> buffer, Span<double> shared)
    {
        DrawDeviates(random, shared);
        double common = Math.Sqrt(correlation), own = Math.Sqrt(1 - correlation);
        for (int i = 0; i < sites.Length; i++)
        {
            Span<double> record = buffer[..lengths[i]];
            DrawDeviates(random, record);
            for (int year = 0; year < record.Length; year++)
            {
                record[year] = DeviateOffset + (common * shared[year]) + (own * record[year]);
            }

            values.Apply(record);
            sites[i] = LMomentRatios.Of(record);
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
