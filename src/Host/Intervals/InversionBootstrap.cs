using System.Buffers;

namespace Tailfit.Host;

/// <summary>
/// Each replicate is a set of random probabilities, and the distribution from which they would have given the estimates
/// at hand. The intervals are the central parts of those distributions' quantiles and parameters. As a generalized
/// pivot this is exact for location-scale families, and it follows the way in which the error grows with a shape.
/// </summary>
internal sealed class InversionBootstrap : IntervalSource
{
    private readonly Probability[] wanted;
    private readonly int replicates, parameters;

    // For each replicate its parameters and then its quantiles; NaN without a solution. As objects they would busy the collector.
    private readonly double[] draws;

    public InversionBootstrap(FittedModel model, Inversion invert, Targets wanted, double level, int replicates, SimulationOptions simulation)
        : base(IntervalMethod.Bootstrap, level)
    {
        (this.wanted, this.replicates, parameters) = (wanted.Points, replicates, model.Distribution.Parameters.Length);
        int size = (int)model.Sample.Count, solved = 0;
        draws = new double[checked(replicates * Width)];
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
                for (int i = 0; i < this.wanted.Length; i++)
                {
                    Row(replicate)[parameters + i] = parent.Quantile(this.wanted[i]);
                }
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

    private int Width => parameters + wanted.Length;

    public override Interval Quantile(Probability p)
    {
        int index = Array.FindIndex(wanted, other => other == p);
        return Column(index >= 0 ? parameters + index : throw new ArgumentOutOfRangeException(nameof(p), "This quantile was not asked for."));
    }

    public override Interval Parameter(int index) => Column(index);

    private Interval Column(int column) => Central(replicates, i => draws[(i * Width) + column]);

    private Span<double> Row(int replicate) => draws.AsSpan(replicate * Width, Width);
}
