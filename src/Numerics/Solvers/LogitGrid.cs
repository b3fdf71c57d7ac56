using MathNet.Numerics.Integration;

namespace Tailfit.Numerics;

/// <summary>
/// Calculus on functions of a probability p, from their values at one set of points: Gauss-Legendre panels in
/// z = logit p, where both tails are smooth. Results are good to about eight digits. Safe to use from many threads.
/// </summary>
public sealed class LogitGrid
{
    private const int Order = 12;
    private static readonly Lazy<Panel> Unit = new(() => new Panel());

    private readonly double[] edges, weights;
    private readonly Probability[] points;

    /// <summary>Makes the grid.</summary>
    /// <param name="logits">The finite range of z.</param>
    /// <param name="lowerDecay">The rate in z at which integrands die out below the range, so that sums include that part.</param>
    /// <param name="upperDecay">The same above the range.</param>
    public LogitGrid(Interval logits, double lowerDecay = double.PositiveInfinity, double upperDecay = double.PositiveInfinity)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(logits.Lower < logits.Upper && double.IsFinite(logits.Upper - logits.Lower), true);
        List<double> inner = [0];
        for (double z = 2; z < Math.Max(-logits.Lower, logits.Upper); z += Math.Min(10, 2 + (0.35 * z)))
        {
            inner.Insert(0, -z);
            inner.Add(z);
        }

        // A very narrow panel would magnify rounding in derivatives.
        edges = [logits.Lower, .. inner.FindAll(z => z > logits.Lower + 0.5 && z < logits.Upper - 0.5), logits.Upper];
        points = new Probability[(edges.Length - 1) * Order];
        weights = new double[points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            double width = Width(i / Order), z = edges[i / Order] + (width * Unit.Value.Nodes[i % Order]);
            double beyond = i == 0 ? Math.Exp(lowerDecay * (logits.Lower - z)) / lowerDecay
                : i == points.Length - 1 ? Math.Exp(upperDecay * (z - logits.Upper)) / upperDecay
                : 0;
            points[i] = Probability.FromLogit(z);
            weights[i] = ((width * Unit.Value.Weights[i % Order]) + beyond) * points[i].Lower * points[i].Upper;
        }
    }

    /// <summary>The points, ascending.</summary>
    public ReadOnlySpan<Probability> Points => points;

    /// <summary>The function's values at the points.</summary>
    public double[] Tabulate(Func<Probability, double> function) => Array.ConvertAll(points, p => function(p));

    /// <summary>∫ f·g dp.</summary>
    public double Product(ReadOnlySpan<double> f, ReadOnlySpan<double> g)
    {
        double sum = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            sum += weights[i] * f[i] * g[i];
        }

        return sum;
    }

    /// <summary>The value at any probability within the range.</summary>
    public double Interpolate(ReadOnlySpan<double> values, Probability p)
    {
        double z = p.Logit;
        int found = Array.BinarySearch(edges, z), panel = Math.Clamp(found >= 0 ? found : ~found - 1, 0, edges.Length - 2);
        return Unit.Value.Interpolate(values.Slice(panel * Order, Order), (z - edges[panel]) / Width(panel));
    }

    /// <summary>d/dp of p(1 − p)·f. The factor is kept apart because it varies far more in a tail than f does.</summary>
    public double[] DeriveWithFactor(ReadOnlySpan<double> f)
    {
        double[] slopes = new double[points.Length];
        for (int i = 0; i < slopes.Length; i++)
        {
            double inLogit = Dot(Unit.Value.Slopes[i % Order], f.Slice(i - (i % Order), Order)) / Width(i / Order);
            slopes[i] = inLogit + (f[i] * (points[i].Upper - points[i].Lower));
        }

        return slopes;
    }

    /// <summary>An antiderivative in p. It is 0 near the middle, so that a huge tail does not swamp the rest.</summary>
    public double[] Integrate(ReadOnlySpan<double> f)
    {
        int panels = edges.Length - 1, middle = Math.Min(panels, Array.FindAll(edges, z => z < 0).Length);
        double[] integral = new double[points.Length], totals = new double[panels], atEdge = new double[edges.Length];
        Span<double> inLogit = stackalloc double[Order];
        for (int panel = 0; panel < panels; panel++)
        {
            for (int j = 0, i = panel * Order; j < Order; j++, i++)
            {
                inLogit[j] = f[i] * points[i].Lower * points[i].Upper * Width(panel);
            }

            totals[panel] = Dot(Unit.Value.Weights, inLogit);
            for (int j = 0; j < Order; j++)
            {
                integral[(panel * Order) + j] = Dot(Unit.Value.Areas[j], inLogit);
            }
        }

        for (int panel = middle; panel < panels; panel++)
        {
            atEdge[panel + 1] = atEdge[panel] + totals[panel];
        }

        for (int panel = middle - 1; panel >= 0; panel--)
        {
            atEdge[panel] = atEdge[panel + 1] - totals[panel];
        }

        for (int i = 0; i < integral.Length; i++)
        {
            integral[i] += atEdge[i / Order];
        }

        return integral;
    }

    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int j = 0; j < Order; j++)
        {
            sum += left[j] * right[j];
        }

        return sum;
    }

    private double Width(int panel) => edges[panel + 1] - edges[panel];

    /// <summary>
    /// The polynomial through the nodes on (0, 1): Berrut and Trefethen (2004), "Barycentric Lagrange interpolation".
    /// </summary>
    private sealed class Panel
    {
        private readonly double[] barycentric = new double[Order];

        public Panel()
        {
            var rule = new GaussLegendreRule(0, 1, Order);
            (Nodes, Weights) = (rule.Abscissas, rule.Weights);
            for (int j = 0; j < Order; j++)
            {
                barycentric[j] = (j % 2 == 0 ? 1 : -1) * Math.Sqrt(Nodes[j] * (1 - Nodes[j]) * Weights[j]);
            }

            for (int i = 0; i < Order; i++)
            {
                (Slopes[i], Areas[i]) = (new double[Order], new double[Order]);
                for (int j = 0; j < Order; j++)
                {
                    double slope = i == j ? 0 : barycentric[j] / barycentric[i] / (Nodes[i] - Nodes[j]);
                    Slopes[i][j] += slope;
                    Slopes[i][i] -= slope;
                    double[] basis = new double[Order];
                    basis[j] = 1;
                    for (int k = 0; k < Order; k++)
                    {
                        Areas[i][j] += Nodes[i] * Weights[k] * Interpolate(basis, Nodes[i] * Nodes[k]);
                    }
                }
            }
        }

        public double[] Nodes { get; }

        public double[] Weights { get; }

        /// <summary>Row i gives the derivative at node i.</summary>
        public double[][] Slopes { get; } = new double[Order][];

        /// <summary>Row i gives the integral from 0 to node i.</summary>
        public double[][] Areas { get; } = new double[Order][];

        public double Interpolate(ReadOnlySpan<double> values, double x)
        {
            double sum = 0, total = 0;
            for (int j = 0; j < Order; j++)
            {
                if (x == Nodes[j])
                {
                    return values[j];
                }

                double weight = barycentric[j] / (x - Nodes[j]);
                sum += weight * values[j];
                total += weight;
            }

            return sum / total;
        }
    }
}
