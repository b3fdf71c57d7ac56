namespace Tailfit.Host;

/// <summary>Chooses the fits behind a series' design values.</summary>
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

        return (fits, pool[0].Model is null
            ? Design(pool, series.IsPositive, plan.Options)
            : ModelDesign.Of(pool, plan.Options, (part, options) => Design(part, series.IsPositive, options)));
    }

    public static bool IsSimple(int freeParameters) => freeParameters <= MostParameters;

    /// <summary>Whether a fit is pooled whatever becomes of the others, unless it alone could not be tested.</summary>
    public static bool IsLikelyMember(PoolEntry entry) => entry is { Fit.Acceptable: not false, Objection: null } && IsSimple(entry.FreeParameters);

    /// <summary>Whether these simple fits leave no place for a flexible one.</summary>
    public static bool AreEnough(PoolEntry[] simple) =>
        simple.Count(entry => entry is { Fit.Acceptable: true, Objection: null }) >= EnoughSimpleFits;

    /// <summary>Those of a comparison's fits that are pooled, in the order given.</summary>
    public static PoolEntry[] Members(PoolEntry[] ranked)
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

    private static DesignResult Design(PoolEntry[] pool, bool isPositive, AnalysisOptions options)
    {
        DesignResult design = pool is [var only] ? Own(only.Fit) : new PooledDesign(pool, isPositive, options).Result();
        return design with
        {
            Quantiles = Coherent.Quantiles(design.Quantiles, options.Tail, isPositive),
            Band = Coherent.Quantiles(design.Band, options.Tail, isPositive),
            Exceedances = Coherent.Exceedances(design.Exceedances),
        };
    }

    // A family that the user named alone is the user's choice. The objection to it becomes a warning.
    private static PoolEntry WithoutObjection(PoolEntry entry) => entry.Objection is null ? entry : entry with { Objection = null };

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
}
