namespace Tailfit.Plugins.Hydrology;

/// <summary>The average correlation between sites, as normal deviates, in the years that they share.</summary>
/// <param name="Mean">The mean over pairs of sites, weighted by their common years; NaN if no pair has enough.</param>
/// <param name="Pairs">The number of pairs that have enough.</param>
/// <param name="FirstMonth">The month in which a year was taken to start.</param>
/// <param name="RepeatedShare">The share of the dated values that fall in a year for which their site already has one.</param>
internal sealed record SiteCorrelation(double Mean, int Pairs, int FirstMonth, double RepeatedShare)
{
    public const int FewestCommonYears = 10;

    /// <summary>Whether the records have so many values a year that they are not annual extremes.</summary>
    public bool IsSubannual => RepeatedShare > 0.1;

    /// <summary>The estimate, or null if fewer than two sites have times.</summary>
    public static SiteCorrelation? Of(IReadOnlyList<Site> sites)
    {
        Site[] dated = [.. sites.Where(site => site.Dated.Count > 0)];
        if (dated.Length < 2)
        {
            return null;
        }

        // Dated extremes may be those of water years. The right start is one that gives each site one value a year.
        int Repeats(int month) => dated.Sum(site => site.Dated.Count - site.Dated.DistinctBy(row => Year(row.Time, month)).Count());
        int firstMonth = Repeats(1) == 0 ? 1 : ((int[])[1, 10, 9, 11, 8, 12, 7, 6, 5, 4, 3, 2]).MinBy(Repeats);
        var none = new SiteCorrelation(double.NaN, 0, firstMonth, (double)Repeats(firstMonth) / dated.Sum(site => site.Dated.Count));
        if (none.IsSubannual)
        {
            return none;
        }

        (int Year, double Score)[][] scores = [.. dated.Select(site => NormalScores(site, firstMonth))];
        double sum = 0, weight = 0;
        int pairs = 0;
        for (int i = 1; i < scores.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                (double correlation, int years) = InCommonYears(scores[i], scores[j]);
                if (years >= FewestCommonYears && double.IsFinite(correlation))
                {
                    sum += years * correlation;
                    weight += years;
                    pairs++;
                }
            }
        }

        return none with { Mean = sum / weight, Pairs = pairs };
    }

    private static int Year(DateTime time, int firstMonth) => time.Month >= firstMonth ? time.Year : time.Year - 1;

    // In the order of the years. Ties share their mean rank, and a year with two values counts by its larger one.
    private static (int Year, double Score)[] NormalScores(Site site, int firstMonth)
    {
        (int Year, double Value)[] annual =
            [.. site.Dated.GroupBy(row => Year(row.Time, firstMonth), (year, rows) => (year, rows.Max(row => row.Value))).Order()];
        double[] ranks = MathNet.Numerics.Statistics.Statistics.Ranks(annual.Select(row => row.Value));
        return [.. annual.Select((row, i) => (row.Year, StandardNormal.Quantile(Probability.FromLower(ranks[i] / (annual.Length + 1)))))];
    }

    private static (double Correlation, int Years) InCommonYears((int Year, double Score)[] one, (int Year, double Score)[] other)
    {
        double sumX = 0, sumY = 0, sumXX = 0, sumYY = 0, sumXY = 0;
        int years = 0, j = 0;
        foreach ((int year, double x) in one)
        {
            while (j < other.Length && other[j].Year < year)
            {
                j++;
            }

            if (j < other.Length && other[j].Year == year)
            {
                double y = other[j].Score;
                (sumX, sumY) = (sumX + x, sumY + y);
                (sumXX, sumYY, sumXY) = (sumXX + (x * x), sumYY + (y * y), sumXY + (x * y));
                years++;
            }
        }

        // Values that are all tied leave only rounding error in a variance.
        double varianceX = sumXX - (sumX * sumX / years), varianceY = sumYY - (sumY * sumY / years);
        bool varies = Math.Min(varianceX, varianceY) > 1e-9;
        return (varies ? (sumXY - (sumX * sumY / years)) / Math.Sqrt(varianceX * varianceY) : double.NaN, years);
    }
}
