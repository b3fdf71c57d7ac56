namespace Tailfit.Plugins.Hydrology;

/// <summary>Reads a table with a row of L-moment ratios for each site: site, n, mean, t, t3, t4 and perhaps t5.</summary>
internal static class RatioTable
{
    private const int LongestRecord = 1_000_000;

    private static string[] SkewnessNames => ["t3", "t_3", "l-skewness", "lskewness", "l-skew", "lskew"];

    private static string[] KurtosisNames => ["t4", "t_4", "l-kurtosis", "lkurtosis", "l-kurt", "lkurt"];

    private static string[] LcvNames => ["t", "t2", "t_2", "lcv", "l-cv", "l_cv"];

    /// <summary>Whether the input is meant as such a table. Sites in columns may well be named T3 and T4, but not n too.</summary>
    public static bool IsOne(ProcedureInput input) =>
        input.HasColumns("n") ? Find(input, [.. SkewnessNames, .. KurtosisNames]) is not null
            : Find(input, SkewnessNames) is not null && input.HasColumns("mean");

    /// <summary>One region, or one for each group of <see cref="ReadOptions.By"/>.</summary>
    /// <exception cref="InputException">A column is lacking, or a site has no name of its own.</exception>
    public static List<SiteList> Read(ProcedureInput input)
    {
        string Need(params string[] names) => Find(input, names) ?? throw new InputException($"{input.Name} has no column {names[0]}. "
            + "A table of L-moment ratios has the columns site, n, mean, t, t3, t4 and perhaps t5, where t is the L-CV.");

        string? scale = Find(input, LcvNames) is null ? Find(input, ["l2", "l_2"]) : null;
        string site = Need([.. SiteRecords.SiteColumns, "name", "id"]);
        List<string> numbers = [Need("n"), Need("mean", "l1", "l_1"), scale ?? Need(LcvNames), Need(SkewnessNames), Need(KurtosisNames)];
        if (Find(input, ["t5", "t_5"]) is { } fifth)
        {
            numbers.Add(fifth);
        }

        List<string> notes = scale is null ? [] : [$"The L-CV t was taken as {scale} over the mean."];
        IEnumerable<string> groups = input.Options.By.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
            .Where(name => !name.Equals(site, StringComparison.OrdinalIgnoreCase));
        IReadOnlyList<InputRow> rows = input.ReadRows(numbers, [site, .. groups], notes);
        if (rows.FirstOrDefault(row => row.Texts.Contains("")) is { } unnamed)
        {
            throw new InputException($"{input.Name}: line {unnamed.Line} names no {(unnamed.Texts[0] == "" ? "site" : "region")}. Give each row its name.");
        }

        List<SiteList> regions = [];
        foreach (IGrouping<string, InputRow> region in rows.GroupBy(row => string.Join(", ", row.Texts.Skip(1))))
        {
            if (region.GroupBy(row => row.Texts[0]).FirstOrDefault(same => same.Count() > 1) is { } repeated)
            {
                throw new InputException($"{input.Name}: the site {repeated.Key} is on lines {repeated.First().Line} and {repeated.Last().Line}. "
                    + "Give each site one row, or divide the rows into regions with --by.");
            }

            regions.Add(new(region.Key == "" ? SiteList.NameOf(input) : region.Key, [.. region.Select(row => ToSite(row, scale is not null))], notes));
        }

        return regions;
    }

    /// <summary>Why a site's mean cannot scale the growth curve, or null.</summary>
    public static string? WhyNotAnIndex(double mean) => mean > 0 && double.IsFinite(mean) ? null
        : $"The mean is {Text.Number(mean)}, and it must be positive and finite, since the values are divided by it. Measure them from a true zero.";

    private static string? Find(ProcedureInput input, string[] names) => Array.Find(names, name => input.HasColumns(name));

    private static Site ToSite(InputRow row, bool hasScale)
    {
        IReadOnlyList<double> cells = row.Numbers;
        var ratios = new LMomentRatios(cells[1], hasScale ? cells[2] / cells[1] : cells[2], cells[3], cells[4], cells.Count > 5 ? cells[5] : double.NaN);
        return Fault(cells[0], ratios) is { } fault
            ? new(row.Texts[0], 0, ratios) { Fault = $"Line {row.Line}: {fault}" }
            : new(row.Texts[0], (int)cells[0], cells[0] < 5 ? ratios with { T5 = double.NaN } : ratios);
    }

    private static string? Fault(double length, LMomentRatios ratios)
    {
        if (!double.IsInteger(length) || length is < 1 or > LongestRecord)
        {
            return $"n must be the number of values in the record, a whole number up to a million, and is {Spell(length)}.";
        }

        if (length < Site.ShortestRecord)
        {
            return null;
        }

        if (double.IsNaN(ratios.Mean + ratios.T + ratios.T3 + ratios.T4))
        {
            return "The mean, t, t3 or t4 is missing. Fill it in.";
        }

        if (WhyNotAnIndex(ratios.Mean) is { } reason)
        {
            return reason;
        }

        if (ratios.T is <= 0 or > 1)
        {
            return $"t is {Spell(ratios.T)}, and the L-CV of positive values lies between 0 and 1. Give l2/l1, not l2 or a percentage.";
        }

        // Short records can pass the limits that a distribution's ratios have, down to t4 = −1.5 and out to |t5| = 2.
        bool isPossible = Math.Abs(ratios.T3) <= 1 && ratios.T4 is >= -1.5 and <= 1 && !(Math.Abs(ratios.T5) > 2);
        return isPossible ? null : $"No sample has t3 = {Spell(ratios.T3)}, t4 = {Spell(ratios.T4)}"
            + $"{(double.IsNaN(ratios.T5) ? "" : $", t5 = {Spell(ratios.T5)}")}. Give ratios to l2, not L-moments or percentages.";
    }

    private static string Spell(double value) => double.IsNaN(value) ? "missing" : Text.Number(value, 7);
}
