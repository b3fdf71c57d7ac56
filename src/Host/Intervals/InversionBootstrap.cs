using System.Buffers;

namespace Tailfit.Host;

/// <summary>
/// Each replicate is a set of random probabilities, and the distribution from which they would have given the estimates
/// at hand. The intervals are the central parts of those distributions' quantiles and parameters. As a generalized
/// pivot this is exact for location-scale families, and it follows the way in which the error grows with a shape.
/// </summary>
internal sealed class InversionBootstrap : IntervalSource
{
    private readonly Inversion invert;
    private readonly Targets wanted;
    private readonly SimulationOptions simulation;
    private readonly MonotoneGuard guard;
    private readonly int size, parameters;

    // For each replicate its parameters and then the wanted figures; NaN without a solution. As objects they would busy the collector.
    private double[] draws = [];
    private ConfidenceDistribution[] columns = [];

    public InversionBootstrap(FittedModel model, Inversion invert, Targets wanted, double level, int replicates, SimulationOptions simulation)
        : base(IntervalMethod.Bootstrap, level)
    {
        (this.invert, this.wanted, this.simulation) = (invert, wanted, simulation);
        (size, parameters) = ((int)model.Sample.Count, model.Distribution.Parameters.Length);
        guard = new MonotoneGuard(model.Family, finely: false);
        DrawUpTo(replicates);
        int solved = 0;
        for (int i = 0; i < replicates; i++)
        {
            solved += double.IsNaN(Row(i)[0]) ? 0 : 1;
        }

        Warning = WarnOfLosses(solved, replicates);
    }

    /// <summary>Finds the parent for these probabilities, with room for as many values; null if there is none.</summary>
    public delegate IDistribution? Inversion(ReadOnlyMemory<double> probabilities, Memory<double> values, RandomSource random);

    /// <summary>The number of replicates drawn so far.</summary>
    public int Count => draws.Length / Width;

    private int Width => parameters + wanted.Count;

    /// <summary>Draws more replicates, until there are this many.</summary>
    public void DrawUpTo(int replicates)
    {
        int first = Count;
        if ((long)replicates * Width > Array.MaxLength)
        {
            throw new InputException($"{replicates} replicates of {Width} figures are too many to hold. Ask for fewer of either.");
        }

        Array.Resize(ref draws, replicates * Width);
        Replicates.Each(replicates - first, simulation, (i, random) => Solve(Row(first + i), random), first);
        columns = new ConfidenceDistribution[Width];
        Replicates.For(Width, simulation.Threads, column => columns[column] = Over(replicates, i => draws[(i * Width) + column]), simulation.Cancellation);
    }

    public override ConfidenceDistribution Quantile(Probability p) => columns[parameters + wanted.PlaceOf(p)];

    public override ConfidenceDistribution LogitOfCdf(IDistribution fit, double x) => columns[parameters + wanted.PlaceOf(x)];

    public override Interval Parameter(int index) => columns[index].Central;

    private void Solve(Span<double> row, RandomSource random)
    {
        double[] space = ArrayPool<double>.Shared.Rent(2 * size);
        random.Fill(space.AsSpan(size, size));

        // In order, the probabilities give every trial's values in order too.
        using (var ascending = new Ascending(space.AsSpan(size, size)))
        {
            ascending.Values.CopyTo(space);
        }

        row.Fill(double.NaN);
        if (invert(space.AsMemory(0, size), space.AsMemory(size, size), random) is { } parent && guard.Rises(parent))
        {
            parent.Parameters.CopyTo(row);
            wanted.Evaluate(parent, row[parameters..]);
        }

        ArrayPool<double>.Shared.Return(space);
    }

    private Span<double> Row(int replicate) => draws.AsSpan(replicate * Width, Width);
}
