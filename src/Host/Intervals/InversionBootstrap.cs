using System.Buffers;

namespace Tailfit.Host;

/// <summary>
/// Each replicate is a set of random probabilities, and the distribution from which they would have given the estimates
/// at hand. The intervals are the central parts of those distributions' quantiles and parameters. As a generalized
/// pivot this is exact for location-scale families, and it follows the way in which the error grows with a shape.
/// </summary>
internal sealed class InversionBootstrap : IntervalSource
{
    private readonly IFamily family;
    private readonly int replicates, threads;

    // One row of parameters for each replicate, NaN without a solution. Kept as objects, they would busy the collector.
    private readonly double[] draws;

    public InversionBootstrap(FittedModel model, Inversion invert, double level, int replicates, SimulationOptions simulation)
        : base(IntervalMethod.Bootstrap, level)
    {
        (family, this.replicates, threads) = (model.Distribution.Family, replicates, simulation.Threads);
        int size = (int)model.Sample.Count, solved = 0;
        draws = new double[checked(replicates * family.Parameters.Count)];
        void Solve(int replicate, RandomSource random)
        {
            double[] space = ArrayPool<double>.Shared.Rent(2 * size);
            random.Fill(space.AsSpan(size, size));

            // In order, the probabilities give every trial's values in order too.
            using (var ascending = new Ascending(space.AsSpan(size, size)))
            {
                ascending.Values.CopyTo(space);
            }

            Row(replicate).Fill(double.NaN);
            if (invert(space.AsMemory(0, size), space.AsMemory(size, size), random) is { } parent)
            {
                parent.Parameters.CopyTo(Row(replicate));
            }

            ArrayPool<double>.Shared.Return(space);
        }

        Replicates.Each(replicates, simulation, Solve);
        for (int i = 0; i < replicates; i++)
        {
            solved += double.IsNaN(Row(i)[0]) ? 0 : 1;
        }

        Warning = WarnOfLosses(solved, replicates);
    }

    /// <summary>Finds the parent for these probabilities, with room for as many values; null if there is none.</summary>
    public delegate IDistribution? Inversion(ReadOnlyMemory<double> probabilities, Memory<double> values, RandomSource random);

    public override Interval Quantile(Probability p) =>
        Central(replicates, threads, i => double.IsNaN(Row(i)[0]) ? double.NaN : family.TryCreate(Row(i))!.Quantile(p));

    public override Interval Parameter(int index) => Central(replicates, threads: 1, i => Row(i)[index]);

    private Span<double> Row(int replicate) => draws.AsSpan(replicate * family.Parameters.Count, family.Parameters.Count);
}
