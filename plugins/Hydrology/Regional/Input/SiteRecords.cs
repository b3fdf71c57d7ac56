namespace Tailfit.Plugins.Hydrology;

/// <summary>Reads sites from their records, one series each.</summary>
internal static class SiteRecords
{
    /// <summary>The names by which a column of sites is known without being named.</summary>
    public static IReadOnlyList<string> SiteColumns =>
        ["site", "site_id", "site_no", "site_name", "station", "station_id", "station_no", "station_name", "gauge", "gage"];

    private static string[] TimeColumns => ["year", "water_year", "date"];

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

        Site[] sites = [.. records.Select(ToSite)];
        if (options.Time.Count == 0 && sites.All(site => site.Dated.Count == 0) && TimeColumns.FirstOrDefault(name => input.HasColumns(name)) is { } time)
        {
            sites = WithTimes(sites, input, options with { Time = [time] });
        }

        return new(SiteList.NameOf(input), sites, notes);
    }

    public static bool IsSiteColumn(string name) => SiteColumns.Contains(name.Trim().Replace(' ', '_'), StringComparer.OrdinalIgnoreCase);

    // Unless it is asked for them, the reader drops all times if the table is long or one time is in doubt.
    private static Site[] WithTimes(Site[] sites, ProcedureInput input, ReadOptions options)
    {
        try
        {
            ILookup<string, Series> again = input.ReadSeries(options).ToLookup(series => series.Name);
            return Array.ConvertAll(sites, site => again[site.Name].FirstOrDefault() is { } series
                ? site with { Dated = Dated(series), TimeFault = series.Error }
                : site);
        }
        catch (InputException fault)
        {
            return Array.ConvertAll(sites, site => site with { TimeFault = fault.Message });
        }
    }

    private static (DateTime Time, double Value)[] Dated(Series series) =>
        [.. (series.Observations?.Rows ?? []).Where(row => row.Time is not null).Select(row => (row.Time!.Value, row.Lower))];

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
        return site with
        {
            Ratios = ratios,
            Fault = RatioTable.WhyNotAnIndex(ratios.Mean),
            Smallest = values[0],
            Largest = values[^1],
            Dated = Dated(series),
        };
    }
}
