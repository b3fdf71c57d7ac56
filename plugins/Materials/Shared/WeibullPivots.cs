using MathNet.Numerics;

namespace Tailfit.Plugins.Materials;

/// <summary>
/// The joint law of the pivots z = m/m̂ and m̂·ln(η̂/η) of a Weibull fit by maximum likelihood, from which exact limits follow.
/// Given the sample's configuration aᵢ = m̂·ln(xᵢ/η̂), it is one integral over z (Lawless's conditional method). The
/// unconditional law is the mean of that over simulated configurations. They differ so little that a few thousand give what
/// counting would need millions of samples for.
/// </summary>
internal sealed class WeibullPivots
{
    private const int Block = 250;

    private readonly int failures;
    private readonly double step;
    private readonly Node[] nodes;

    private WeibullPivots(int failures, double step, IEnumerable<Node> nodes) =>
        (this.failures, this.step, this.nodes) = (failures, step, [.. nodes.Where(node => node.Weight > 0)]);

    /// <summary>E[m̂/m]. It is infinite for two failures.</summary>
    public double MeanShapeRatio => failures > 2 ? nodes.Sum(node => node.Weight * Math.Exp(-node.LogZ)) : double.PositiveInfinity;

    /// <summary>The law given the configuration of a complete or type II censored sample.</summary>
    /// <param name="sample">The sample, with two failures or more.</param>
    /// <param name="fit">Its fit by maximum likelihood.</param>
    /// <param name="reach">The largest size of a height at which limits will be asked for.</param>
    public static WeibullPivots Conditional(Sample sample, WeibullLine fit, double reach)
    {
        int r = sample.Values.Length;
        double step = Step(r, reach + Math.Log((double)sample.Count / r));
        return new(r, step, Given(sample, fit, LogGrid.Nodes(r - 1, r, step)));
    }

    /// <summary>The number of configurations to simulate. Larger samples have more alike ones, and need fewer.</summary>
    public static int Configurations(int n, SimulationOptions simulation) => simulation.Replicates ?? Math.Clamp(40_000 / n, 4, 4000);

    /// <summary>The law over all complete samples of n values.</summary>
    public static WeibullPivots Unconditional(int n, double reach, Catalog catalog, SimulationOptions simulation)
    {
        double step = Step(n, reach);
        double[] grid = LogGrid.Nodes(n - 1, n, step);
        Node[]? Draw(RandomSource random)
        {
            double[] uniforms = new double[n];
            random.Fill(uniforms);
            Sample sample = Sample.Of(Array.ConvertAll(uniforms, uniform => -Math.Log(uniform)));
            return WeibullLine.Fit(catalog, sample, out _) is { } fit ? Given(sample, fit, grid) : null;
        }

        TwoPointLaw[] laws = Array.ConvertAll(grid, _ => new TwoPointLaw());
        int wanted = Configurations(n, simulation), fitted = 0;
        for (int first = 0; first < wanted; first += Block)
        {
            foreach (Node[] given in Replicates.Run(Math.Min(Block, wanted - first), simulation, Draw, first).OfType<Node[]>())
            {
                fitted++;
                for (int i = 0; i < grid.Length; i++)
                {
                    laws[i].Add(given[i].LogQ, given[i].Weight);
                }
            }
        }

        return fitted > 0
            ? new(n, step, grid.Zip(laws).SelectMany(pair => pair.Second.Points().Select(point => new Node(pair.First, point.Value, point.Weight / fitted))))
            : throw new InputException("No simulated sample could be fitted. Give more --replicates.");
    }

    /// <summary>The p-quantile of z = m/m̂.</summary>
    public double ShapeQuantile(double p)
    {
        // A sum of weights would rise in steps. A fourth-order Gaussian kernel smooths them without widening the law.
        static double Kernel(double t) => StandardNormal.Tails(t).Lower + (t * Math.Exp(StandardNormal.LogDensity(t)) / 2);
        double Excess(double u) => nodes.Sum(node => node.Weight * Kernel((u - node.LogZ) / step)) - p;
        return Math.Exp(Roots.FindIncreasing(Excess, 0, 1 / Math.Sqrt(failures), new(-100, 100), 1e-12));
    }

    /// <summary>The p-quantile t of m̂·ln(η̂/x), x being the true value at a height. Then η̂·exp(−t/m̂) lies below x with probability p.</summary>
    public double ValueQuantile(double height, double p)
    {
        double Share(Node node, double t) =>
            SpecialFunctions.GammaLowerRegularized(failures, Math.Exp(Math.Min(height + (t * Math.Exp(node.LogZ)) + node.LogQ, 600)));
        double Excess(double t) => nodes.Sum(node => node.Weight * Share(node, t)) - p;
        return Roots.FindIncreasing(Excess, -height, (1 + Math.Abs(height)) / Math.Sqrt(failures), new(-1e15, 1e15), 1e-11);
    }

    // The integrand of ValueQuantile rises over a width of about 1/(|height|·√r) in ln z, which the step must resolve.
    private static double Step(int failures, double reach) => 0.7 / (Math.Sqrt(failures) * (Math.Max(reach, 5) + 2));

    // The density of ln z is proportional to z^(r − 1)·exp(z·Σa)/Q(z)^r, with Σa over the failures and Q(z) = Σexp(az) over all units.
    // It lies under the gamma kernel of the grid, since ln Q is convex.
    private static Node[] Given(Sample sample, WeibullLine fit, double[] grid)
    {
        double[] heights = Array.ConvertAll(sample.Values.ToArray(), fit.HeightAt);
        int r = heights.Length;
        double total = heights.Sum(), top = heights[^1];

        // The survivors of a type II sample stand at its last failure.
        double LogQ(double z) => (top * z) + Math.Log(SumOfPowers(heights, z) + sample.CensoredCount);

        double[] logQ = Array.ConvertAll(grid, u => LogQ(Math.Exp(u)));
        double[] weights = LogGrid.Weights([.. grid.Select((u, i) => ((r - 1) * u) + (Math.Exp(u) * total) - (r * logQ[i]))]);
        return [.. grid.Select((u, i) => new Node(u, logQ[i], weights[i]))];
    }

    // Σexp((a − top)·z) over ascending heights.
    private static double SumOfPowers(double[] heights, double z) => VectorMath.Lanes switch
    {
        8 => SumOfPowers<Lanes8>(heights, z),
        4 => SumOfPowers<Lanes4>(heights, z),
        _ => SumOfPowers<Lanes2>(heights, z),
    };

    private static double SumOfPowers<T>(double[] heights, double z)
        where T : unmanaged, ILanes<T>
    {
        T sum = 0;
        for (int i = 0; i < heights.Length; i += T.Count)
        {
            sum += VectorMath.KeepFirst(VectorMath.Exp((VectorMath.Load<T>(heights, i) - heights[^1]) * z), heights.Length - i);
        }

        return T.Sum(sum);
    }

    private readonly record struct Node(double LogZ, double LogQ, double Weight);
}
