namespace Tailfit.Plugins.Hydrology;

/// <summary>Reads sites from their records, one series each.</summary>
internal static class SiteRecords
{
    /// <summary>The names by which a column of sites is known without being named.</summary>
    public static IReadOnlyList<string> SiteColumns =>
        ["site", "site_id", "site_no", "site_name", "station", "station_id", "station_no", "station_name", "gauge", "gage"];

    /// <exception cref="InputException">The input cannot be read, or does not show which values belong to which site.</exception>
    public static SiteList Read(ProcedureInput input)
    {
        ReadOptions options = input.Options;
        List<string> notes = [];
        string? column = SiteColumns.FirstOrDefault(name => input.HasColumns(name));
        bool hasSeveralColumns = !options.Pool && (options.Columns.Count > 1 || options.Columns.Any(name => name == "*" || name.Contains(',')));
        if (options.By.Count == 0 && column is not null && !hasSeveralColumns)
        {
            options = options with { By = [column] };
            notes.Add($"The column {column} was taken to name the sites. --by names another.");
        }
        else if (column is not null && !options.By.SelectMany(list => list.Split(',')).Any(IsSiteColumn))
        {
            notes.Add($"Each {(hasSeveralColumns ? "column" : "group")} that was asked for is one site, whatever the column {column} says. "
                + "To analyze one of several regions in a file, choose its rows with --where.");
        }

        Series[] records = [.. input.ReadSeries(options)];
        if (hasSeveralColumns && options.By.Count > 0)
        {
            notes.Add("Each column of each group was taken as a site. If the columns hold different quantities, give one at a time.");
        }

        if (records.CountBy(record => record.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new InputException($"Two records of {input.Name} are named {repeated}. Give each site a name of its own.");
        }

        return new(SiteList.NameOf(input), [.. records.Select(ToSite)], notes);
    }

    public static bool IsSiteColumn(string name) => SiteColumns.Contains(name.Trim().Replace(' ', '_'), StringComparer.OrdinalIgnoreCase);

    private static Site ToSite(Series series)
    {
        Sample sample = series.Sample.Recorded;
        ReadOnlySpan<double> values = sample.Values;
        var site = new Site(series.Name, values.Length, default) { Notes = series.Notes };
        if (series.Error is not null)
        {
            return site with { Fault = series.Error };
        }

        if (!sample.IsComplete || sample.Historic is not null)
        {
            return site with { Fault = "The record has censored values or a historic period, and sample L-moments need complete records." };
        }

        if (values.Length < Site.ShortestRecord)
        {
            return site;
        }

        if (values[0] == values[^1])
        {
            return site with { Fault = $"Every value is {Text.Number(values[0], 7)}, so the record has no L-moment ratios." };
        }

        LMomentRatios ratios = LMomentRatios.Of(values);
        IEnumerable<Observation> dated = (series.Observations?.Rows ?? []).Where(row => row.Time is not null);
        return site with
        {
            Ratios = ratios,
            Fault = RatioTable.WhyNotAnIndex(ratios.Mean),
            Smallest = values[0],
            Largest = values[^1],
            Dated = [.. dated.Select(row => (row.Time!.Value, row.Lower))],
        };
    }
}
