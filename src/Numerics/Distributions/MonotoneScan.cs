namespace Tailfit.Numerics;

/// <summary>
/// Looks for a place where a quantile function falls: along a grid in the logit of p, from 1e-300 in one tail to 1e-300 in the
/// other, and then ever more closely wherever the slope dips, since a smooth function can fall between two points only there.
/// The host and the checks of plugins share it, so that they judge alike.
/// </summary>
internal static class MonotoneScan
{
    private const double FarthestLogit = 690, LargestLogitOfSpanForm = 30;

    // Rounding: a share of the distance from the body of the distribution, and a share of the value itself.
    private const double SpreadTolerance = 1e-9, ValueTolerance = 1e-14;

    private const int CoarseSteps = 32, ZoomSteps = 16, DeepestZoom = 6, MostZooms = 64;

    private static readonly Grid Coarse = CoarseGrid();
    private static readonly Lazy<Grid> Fine = new(FineGrid);

    /// <summary>Where the function falls, as "near p = 0.3"; null if nowhere. A value that is NaN, or throws, is passed over.</summary>
    /// <param name="member">The distribution.</param>
    /// <param name="finely">Whether to start from 2,600 points, no more than 0.0005 apart in p, and not from 36.</param>
    public static string? FindFall(IDistribution member, bool finely)
    {
        Grid grid = finely ? Fine.Value : Coarse;
        Span<double> x = finely ? new double[grid.Logits.Length] : stackalloc double[grid.Logits.Length];
        int inner = finely || !TrySpanForm(member, grid.Lower.AsSpan(2, CoarseSteps), x.Slice(2, CoarseSteps)) ? 0 : CoarseSteps;
        for (int i = 0; i < x.Length; i += i == 1 ? 1 + inner : 1)
        {
            x[i] = At(member, grid.Points[i]);
        }

        double median = x[x.Length / 2], spread = Math.Abs(x[grid.UpperQuartile] - x[^(grid.UpperQuartile + 1)]);
        var search = new Search(member, double.IsFinite(median) ? median : 0, double.IsFinite(spread) ? spread : 0);
        if (search.FindFall(grid.Logits, x, depth: 0) is not { } logit)
        {
            return null;
        }

        Probability p = Probability.FromLogit(logit);
        return p.Upper < 1e-4 ? $"near 1 - p = {Text.Number(p.Upper, 2)}" : $"near p = {Text.Number(p.Lower, 5)}";
    }

    private static double At(IDistribution member, Probability p)
    {
        try
        {
            return member.Quantile(p);
        }
        catch (Exception exception) when (exception is not (OutOfMemoryException or OperationCanceledException))
        {
            return double.NaN;
        }
    }

    private static bool TrySpanForm(IDistribution member, ReadOnlySpan<double> p, Span<double> x)
    {
        try
        {
            member.Quantile(p, x);
            return true;
        }
        catch (Exception exception) when (exception is not (OutOfMemoryException or OperationCanceledException))
        {
            return false;
        }
    }

    // Whole vectors for the span form, which takes p alone, and two points in each tail beyond its reach.
    private static Grid CoarseGrid()
    {
        double[] half = new double[(CoarseSteps / 2) + 2];
        for (int i = 0; i < CoarseSteps / 2; i++)
        {
            half[i] = Math.Sinh(Math.Asinh(LargestLogitOfSpanForm) * (i + 0.5) / ((CoarseSteps / 2) - 0.5));
        }

        (half[^2], half[^1]) = (100, FarthestLogit);
        return new Grid(half);
    }

    // Even steps in p through the body, even steps in the logit out to 1e-7, and then steps that grow.
    private static Grid FineGrid()
    {
        const double Step = 1.0 / 2048;
        List<double> half = [];
        for (double p = 0.5 + (Step / 2); p < 0.992; p += Step)
        {
            half.Add(Math.Log(p / (1 - p)));
        }

        while (half[^1] < FarthestLogit)
        {
            half.Add(Math.Min(FarthestLogit, half[^1] + (half[^1] < 16 ? 1.0 / 16 : half[^1] / 32)));
        }

        return new Grid([.. half]);
    }

    private sealed class Grid
    {
        public Grid(double[] positiveLogits)
        {
            int half = positiveLogits.Length;
            (Logits, Lower, Points) = (new double[2 * half], new double[2 * half], new Probability[2 * half]);
            for (int i = 0; i < Logits.Length; i++)
            {
                Logits[i] = i < half ? -positiveLogits[half - 1 - i] : positiveLogits[i - half];
                Points[i] = Probability.FromLogit(Logits[i]);
                Lower[i] = Points[i].Lower;
                UpperQuartile = Lower[i] < 0.75 ? i + 1 : UpperQuartile;
            }
        }

        public double[] Logits { get; }

        public double[] Lower { get; }

        public Probability[] Points { get; }

        public int UpperQuartile { get; }
    }

    private struct Search(IDistribution member, double median, double spread)
    {
        private int zooms;

        public double? FindFall(ReadOnlySpan<double> logits, ReadOnlySpan<double> x, int depth)
        {
            double highest = double.NegativeInfinity;
            for (int i = 0; i < x.Length; i++)
            {
                if (x[i] >= highest)
                {
                    highest = x[i];
                }
                else if (highest - x[i] > Math.Min(Rounding(highest), Rounding(x[i])) || (x[i] == -highest && double.IsInfinity(highest)))
                {
                    return logits[i];
                }
            }

            return depth < DeepestZoom ? FindFallInDips(logits, x, depth) : null;
        }

        private readonly double Rounding(double x) => (SpreadTolerance * (spread + Math.Abs(x - median))) + (ValueTolerance * Math.Abs(x));

        private double? FindFallInDips(ReadOnlySpan<double> logits, ReadOnlySpan<double> x, int depth)
        {
            double before = double.NaN, slope = double.NaN;
            for (int i = 1; i < x.Length; i++)
            {
                // A dip that is shallower than this is too far from 0 to reach it between the points.
                double after = (x[i] - x[i - 1]) / (logits[i] - logits[i - 1]);
                if (slope <= before && slope <= after && before + after > 2.5 * slope && x[i] - x[i - 3] > 4 * Rounding(x[i])
                    && zooms++ < MostZooms && Zoom(logits[i - 3], logits[i], depth + 1) is { } fall)
                {
                    return fall;
                }

                (before, slope) = (slope, after);
            }

            return null;
        }

        private double? Zoom(double from, double to, int depth)
        {
            Span<double> logits = stackalloc double[ZoomSteps + 1], x = stackalloc double[ZoomSteps + 1];
            for (int i = 0; i < logits.Length; i++)
            {
                logits[i] = double.Lerp(from, to, (double)i / ZoomSteps);
                x[i] = At(member, Probability.FromLogit(logits[i]));
            }

            return FindFall(logits, x, depth);
        }
    }
}
