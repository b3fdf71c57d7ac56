namespace Tailfit.Host;

/// <summary>Chooses the fits behind a series' design values, and pools them.</summary>
internal static class DesignPool
{
    // Families with more parameters than this add much width and little safety, so they wait until simpler ones are few.
    private const int MostParameters = 3, EnoughSimpleFits = 3;

    /// <summary>The fits in order of rank, each marked as pooled or left out, and the design; null if no fit can serve.</summary>
    public static (FitResult[] Fits, DesignResult? Design) Of(PoolEntry[] entries, PreparedSeries series, AnalysisPlan plan)
    {
        PoolEntry[] ranked = Ranking.Order(plan.ComparesFamilies ? entries : Array.ConvertAll(entries, WithoutObjection));
        PoolEntry[] pool = Members(ranked);
        FitResult[] fits = Array.ConvertAll(ranked, entry => Marked(entry, pool));
        if (pool.Length == 0)
        {
            return (fits, null);
        }

        DesignResult design = pool is [var only] ? Own(only.Fit) : Pooled(pool, series, plan);
        return (fits, design with
        {
            Quantiles = Coherent.Quantiles(design.Quantiles, plan.Options.Tail, series.IsPositive),
            Band = Coherent.Quantiles(design.Band, plan.Options.Tail, series.IsPositive),
            Exceedances = Coherent.Exceedances(design.Exceedances),
        });
    }

    public static bool IsSimple(int freeParameters) => freeParameters <= MostParameters;

    /// <summary>Whether these simple fits leave no place for a flexible one.</summary>
    public static bool AreEnough(PoolEntry[] simple) =>
        simple.Count(entry => entry is { Fit.Acceptable: true, Objection: null }) >= EnoughSimpleFits;

    // A family that the user named alone is the user's choice. The objection to it becomes a warning.
    private static PoolEntry WithoutObjection(PoolEntry entry) => entry.Objection is null ? entry : entry with { Objection = null };

    private static PoolEntry[] Members(PoolEntry[] ranked)
    {
        bool? verdict = Array.Exists(ranked, entry => entry.Fit.Acceptable == true) ? true : null;
        PoolEntry[] passing = Array.FindAll(ranked, entry => entry.Fit.Status == FitStatus.Ok && entry.Fit.Acceptable == verdict);
        if (passing is [{ Objection: null }])
        {
            return passing;
        }

        PoolEntry[] eligible = Array.FindAll(passing, entry => entry.Objection is null);
        PoolEntry[] simple = Array.FindAll(eligible, entry => IsSimple(entry.FreeParameters));
        if (simple.Length >= EnoughSimpleFits)
        {
            return simple;
        }

        return eligible.Length > 0 ? eligible : Array.FindAll(passing, entry => entry.Objection == Eligibility.ReachesBelowZero);
    }

    private static FitResult Marked(PoolEntry entry, PoolEntry[] pool)
    {
        FitResult fit = entry.Fit;
        if (Array.Exists(pool, member => ReferenceEquals(member, entry)))
        {
            return fit with { Pooled = true };
        }

        bool isPassedOver = pool is [var first, ..] && fit.Acceptable == first.Fit.Acceptable;
        return fit is { Status: FitStatus.Ok, Acceptable: not false }
            ? fit with { LeftOut = entry.Objection ?? (isPassedOver ? Eligibility.TooFlexible : "other fits were tested") }
            : fit;
    }

    private static DesignResult Own(FitResult fit) => new([fit.Family], fit.Quantiles) { Band = fit.Band, Exceedances = fit.Exceedances };

    private static DesignResult Pooled(PoolEntry[] pool, PreparedSeries series, AnalysisPlan plan)
    {
        (Tail tail, double level) = (plan.Options.Tail, plan.Options.Level);
        FitDoubt[] doubts = [.. pool.Select(entry => entry.Doubt).OfType<FitDoubt>()];

        QuantileResult[] PoolQuantiles(Func<FitResult, IReadOnlyList<QuantileResult>> figures, Func<FitDoubt, ConfidenceDistribution[]> doubt)
        {
            IReadOnlyList<QuantileResult>[] lists = [.. pool.Select(entry => figures(entry.Fit)).Where(list => list.Count > 0)];
            return [.. (lists.FirstOrDefault() ?? []).Select((first, i) =>
            {
                var median = new QuantileResult(first.P, first.ReturnPeriod, Median(lists.Select(list => list[i].Value), tail == Tail.Upper));
                return doubts.Length == 0 ? median
                    : median.Within(PooledInterval.Of(doubts.Select(fit => doubt(fit)[i]), level, series.IsPositive ? 0 : double.NegativeInfinity));
            })];
        }

        Exceedance PoolExceedance(double x, int i)
        {
            Exceedance median = Rarity.Of(x, Median(pool.Select(entry => entry.Fit.Exceedances[i].Probability), takesLarger: true));
            return doubts.Length == 0 ? median : median.Within(PooledInterval.Of(doubts.Select(fit => fit.LogitsOfCdf[i]), level), tail);
        }

        return new([.. pool.Select(entry => entry.Fit.Family).Distinct()], PoolQuantiles(fit => fit.Quantiles, doubt => doubt.Quantiles))
        {
            Band = PoolQuantiles(fit => fit.Band, doubt => doubt.Band),
            Exceedances = [.. plan.Options.Values.Select(PoolExceedance)],
        };
    }

    // Of two in the middle it takes the safer. The median value and the median probability are then each other's inverse.
    private static double Median(IEnumerable<double> values, bool takesLarger)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted[takesLarger ? sorted.Length / 2 : (sorted.Length - 1) / 2];
    }
}
