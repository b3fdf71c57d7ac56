using MathNet.Numerics;

namespace Tailfit.Host;

/// <summary>Tests of what every plain fit assumes: that the values neither drift nor depend on the one before. All are two-sided.</summary>
internal static class TrendChecks
{
    public const string MannKendall = "mann-kendall";

    // The work grows with the square of the length.
    private const int FewestValues = 8, MostValues = 2000;

    /// <summary>The tests, or none unless each row is one exact value with a time of its own.</summary>
    public static TestResult[] Of(Observations? observations, double level)
    {
        if (observations?.Rows is not { Count: >= FewestValues and <= MostValues } rows || Times(observations) is not { } times)
        {
            return [];
        }

        // Loops throughout, since a grid comes here for every cell, and LINQ over doubles would be compiled at every start.
        double[] years = new double[rows.Count], values = new double[rows.Count];
        bool varies = false;
        for (int i = 0; i < values.Length; i++)
        {
            if (rows[i] is not { IsExact: true, Count: 1, Entry: null } row)
            {
                return [];
            }

            // By insertion, since rows are mostly in order of time already.
            int place = i;
            for (; place > 0 && years[place - 1] >= times[i]; place--)
            {
                if (years[place - 1] == times[i])
                {
                    return [];
                }

                (years[place], values[place]) = (years[place - 1], values[place - 1]);
            }

            (years[place], values[place]) = (times[i], row.Lower);
            varies |= row.Lower != rows[0].Lower;
        }

        return varies ? [Trend(years, values, level), ChangePoint(years, values), SerialCorrelation(values)] : [];
    }

    /// <summary>What to tell a user whose record shows a trend that the fit ignores; null if it shows none.</summary>
    public static string? Warning(IReadOnlyList<TestResult> checks, bool isPeaks, Observations? observations)
    {
        if (checks is not [{ PValue: <= Acceptance.Level and double p } trend, ..])
        {
            return null;
        }

        string slope = trend.Details["slope"] == 0 ? "" : $" by about {Text.Number(Math.Abs(trend.Details["slope"]), 2)} a year";
        return $"The record shows a trend: the values {(trend.Statistic > 0 ? "rise" : "fall")}{slope} (Mann-Kendall p = {Text.Number(p, 2)}). "
            + $"These design values assume none. To allow for it, add --model '{(isPeaks ? "scale" : "location")} ~ time' "
            + $"--at time={Text.Number(Math.Floor(Times(observations!)!.Max()))}.";
    }

    // A table's column that is only called "time" may hold anything, so it does not date the rows.
    private static IReadOnlyList<double>? Times(Observations rows) =>
        rows.DaysPerYear is not null || rows.Rows[0].Time is not null ? Term.Column(rows, Term.Time) : null;

    private static TestResult Result(string id, double statistic, double p, Dictionary<string, double> details) =>
        new(id) { Statistic = statistic, PValue = Math.Min(1, p), PMethod = "asymptotic", Details = details };

    // Mann's test with corrections for ties and continuity, and the slope of Sen (1968), "Estimates of the regression
    // coefficient based on Kendall's tau", per year.
    private static TestResult Trend(double[] years, double[] values, double level)
    {
        double[] slopes = new double[values.Length * (values.Length - 1) / 2];
        double sum = 0, variance = 0;
        for (int later = 1, next = 0; later < values.Length; later++)
        {
            int rises = 0, falls = 0;
            for (int earlier = 0; earlier < later; earlier++)
            {
                double slope = slopes[next++] = (values[later] - values[earlier]) / (years[later] - years[earlier]);
                (rises, falls) = (rises + (slope > 0 ? 1 : 0), falls + (slope < 0 ? 1 : 0));
            }

            // The variance is n(n − 1)(2n + 5)/18, less the same for each group of ties. This is what one more value adds to each.
            double ties = later - rises - falls;
            (sum, variance) = (sum + rises - falls, variance + (((later * (later + 2.0)) - (ties * (ties + 2))) / 3));
        }

        double[] ascending = new double[slopes.Length];
        SortKernel.Sort(slopes, ascending);
        double z = (sum - Math.Sign(sum)) / Math.Sqrt(variance), reach = StandardNormal.Quantile(Probability.FromUpper((1 - level) / 2)) * Math.Sqrt(variance);
        double Numbered(double rank) => ascending[Math.Clamp((int)Math.Round(rank) - 1, 0, slopes.Length - 1)];
        return Result(MannKendall, z, 2 * StandardNormal.Tails(Math.Abs(z)).Upper, new()
        {
            ["s"] = sum,
            ["slope"] = (ascending[(slopes.Length - 1) / 2] + ascending[slopes.Length / 2]) / 2,
            ["slopeLower"] = Numbered((slopes.Length - reach) / 2),
            ["slopeUpper"] = Numbered(((slopes.Length + reach) / 2) + 1),
        });
    }

    // Pettitt (1979), "A non-parametric approach to the change-point problem".
    private static TestResult ChangePoint(double[] years, double[] values)
    {
        (double across, double largest, double last, double n) = (0, 0, years[0], values.Length);
        for (int cut = 0; cut < values.Length - 1; cut++)
        {
            foreach (double value in values)
            {
                across += (value > values[cut] ? 1 : 0) - (value < values[cut] ? 1 : 0);
            }

            (largest, last) = Math.Abs(across) > largest ? (Math.Abs(across), years[cut]) : (largest, last);
        }

        return Result("pettitt", largest, 2 * Math.Exp(-6 * largest * largest / (n * n * (n + 1))), new() { ["lastYearBefore"] = Math.Floor(last) });
    }

    // Ljung and Box (1978), "On a measure of lack of fit in time series models", at lag 1.
    private static TestResult SerialCorrelation(double[] values)
    {
        double mean = 0, n = values.Length, products = 0, squares = 0;
        foreach (double value in values)
        {
            mean += value / n;
        }

        for (int i = 0; i < values.Length; i++)
        {
            squares += (values[i] - mean) * (values[i] - mean);
            products += i == 0 ? 0 : (values[i - 1] - mean) * (values[i] - mean);
        }

        double r = products / squares;
        double statistic = n * (n + 2) * r * r / (n - 1);
        return Result("lag-1", statistic, SpecialFunctions.GammaUpperRegularized(0.5, statistic / 2), new() { ["r"] = r });
    }
}
