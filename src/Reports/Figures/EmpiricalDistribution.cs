namespace Tailfit.Reports;

/// <summary>
/// The distribution that the data show without a model: the nonparametric maximum-likelihood estimate. The censoring
/// limits cut the line into cells (a, b], and the exact values of a cell share its probability equally.
/// </summary>
internal sealed class EmpiricalDistribution
{
    // Cunnane (1978), Unbiased plotting positions: a review. The position of rank r among n is (r − 0.4)/(n + 0.2).
    private const double Offset = 0.4;
    private const double MostWork = 3e7;

    private readonly double[] edges;
    private readonly int[] ranks;
    private readonly double[] cumulative;

    public EmpiricalDistribution(Sample sample)
    {
        Sample = sample;
        edges = Edges(sample.Censored);
        ranks = new int[edges.Length];
        for (int i = 0; i < edges.Length; i++)
        {
            ranks[i] = CountUpTo(sample.Values, edges[i]);
        }

        bool right = true, left = true;
        foreach (CensoredGroup group in sample.Censored)
        {
            right &= double.IsInfinity(group.Upper);
            left &= double.IsInfinity(group.Lower);
        }

        cumulative = new double[edges.Length];
        Accumulate(right || left ? ProductLimit(upwards: right) : SelfConsistent());
        Method = sample.IsComplete ? "Cunnane's plotting positions"
            : left ? "Hirsch and Stedinger's plotting positions"
            : right ? "product-limit plotting positions"
            : "plotting positions from Turnbull's estimate";
    }

    public Sample Sample { get; }

    /// <summary>The name of the plotting positions, for a caption.</summary>
    public string Method { get; }

    private int Cells => edges.Length - 1;

    /// <summary>The number of values, in ascending order, that do not exceed the limit.</summary>
    public static int CountUpTo(ReadOnlySpan<double> sorted, double limit)
    {
        int low = 0, high = sorted.Length;
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = sorted[middle] <= limit ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>
    /// The plotting position of the exact value at this index. Values are spread within their cell as in Hirsch and
    /// Stedinger (1987), Plotting positions for historical floods and their precision.
    /// </summary>
    public double Position(int index)
    {
        int cell = CellOf(Sample.Values[index]);
        return Within(cell, (index - ranks[cell] + 1 - Offset) / (Exact(cell) + 1 - (2 * Offset)));
    }

    /// <summary>The place of a censored group: the estimate at its limit, or midway between those at its two limits.</summary>
    public double Position(CensoredGroup group)
    {
        (int first, int end) = Span(group);
        return first == 0 ? cumulative[end] : end == Cells ? cumulative[first] : (cumulative[first] + cumulative[end]) / 2;
    }

    /// <summary>
    /// The estimate of P(X ≤ x). A bounded cell without exact values is filled evenly; an unbounded one, at its far end.
    /// </summary>
    public double Cdf(double x)
    {
        int cell = CellOf(x);
        return Within(cell, Exact(cell) > 0 ? (double)(CountUpTo(Sample.Values, x) - ranks[cell]) / Exact(cell)
            : cell == 0 ? 1
            : (x - edges[cell]) / (edges[cell + 1] - edges[cell]));
    }

    // "Below 5" leaves out 5 itself, so that a peak on the threshold, or a reading on the detection limit, ranks above it.
    private static double UpperEdge(CensoredGroup group) =>
        double.IsInfinity(group.Lower) ? Math.Max(Math.BitDecrement(group.Upper), double.MinValue) : group.Upper;

    private static double[] Edges(ReadOnlySpan<CensoredGroup> groups)
    {
        double[] all = new double[(2 * groups.Length) + 2];
        (all[^2], all[^1]) = (double.NegativeInfinity, double.PositiveInfinity);
        for (int i = 0; i < groups.Length; i++)
        {
            (all[2 * i], all[(2 * i) + 1]) = (groups[i].Lower, UpperEdge(groups[i]));
        }

        Array.Sort(all);
        int distinct = 1;
        foreach (double edge in all)
        {
            if (edge > all[distinct - 1])
            {
                all[distinct++] = edge;
            }
        }

        return all[..distinct];
    }

    private int Exact(int cell) => ranks[cell + 1] - ranks[cell];

    private int CellOf(double x) => CountUpTo(edges, Math.BitDecrement(x)) - 1;

    private double Within(int cell, double share) => cumulative[cell] + (share * (cumulative[cell + 1] - cumulative[cell]));

    private (int First, int End) Span(CensoredGroup group) =>
        (CountUpTo(edges, group.Lower) - 1, CountUpTo(edges, UpperEdge(group)) - 1);

    private void Accumulate(double[] masses)
    {
        for (int cell = 0; cell < Cells; cell++)
        {
            cumulative[cell + 1] = Math.Min(1, cumulative[cell] + masses[cell]);
        }
    }

    // Kaplan and Meier (1958), Nonparametric estimation from incomplete observations; run downwards for left censoring.
    private double[] ProductLimit(bool upwards)
    {
        double[] masses = new double[Cells], leaving = new double[Cells];
        foreach (CensoredGroup group in Sample.Censored)
        {
            (int first, int end) = Span(group);
            leaving[upwards ? first : end - 1] += group.Count;
        }

        double atRisk = Sample.Count, remaining = 1;
        for (int step = 0; step < Cells; step++)
        {
            int cell = upwards ? step : Cells - 1 - step;
            atRisk -= leaving[cell];
            masses[cell] = step == Cells - 1 ? remaining : remaining * Exact(cell) / atRisk;
            remaining -= masses[cell];
            atRisk -= Exact(cell);
        }

        return masses;
    }

    // Turnbull (1976), The empirical distribution function with arbitrarily grouped, censored and truncated data:
    // share each censored unit among its cells in proportion to their probabilities, until these stand still.
    private double[] SelfConsistent()
    {
        ReadOnlySpan<CensoredGroup> groups = Sample.Censored;
        int[] firsts = new int[groups.Length], ends = new int[groups.Length];
        bool[] opens = new bool[edges.Length], closes = new bool[edges.Length];
        for (int g = 0; g < groups.Length; g++)
        {
            (firsts[g], ends[g]) = Span(groups[g]);
            opens[firsts[g]] = closes[ends[g]] = true;
        }

        double[] masses = new double[Cells], steps = new double[edges.Length];
        for (int cell = 0; cell < Cells; cell++)
        {
            masses[cell] = Exact(cell) > 0 || (opens[cell] && closes[cell + 1]) ? 1.0 / Cells : 0;
        }

        double change = 1;
        for (int round = 0; change > 1e-10 && round < Math.Clamp(MostWork / (Cells + groups.Length), 100, 20_000); round++)
        {
            Accumulate(masses);
            Array.Clear(steps);
            for (int g = 0; g < groups.Length; g++)
            {
                double weight = groups[g].Count / Math.Max(cumulative[ends[g]] - cumulative[firsts[g]], 1e-16);
                steps[firsts[g]] += weight;
                steps[ends[g]] -= weight;
            }

            double claim = change = 0;
            for (int cell = 0; cell < Cells; cell++)
            {
                claim += steps[cell];
                double next = (Exact(cell) + (masses[cell] * claim)) / Sample.Count;
                change += Math.Abs(next - masses[cell]);
                masses[cell] = next;
            }
        }

        return masses;
    }
}
