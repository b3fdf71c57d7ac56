namespace Tailfit.Plugins.Hydrology;

/// <summary>Divides the inputs into regions.</summary>
internal static class RegionReader
{
    /// <summary>One region for each input if each has several sites, and otherwise one region of them all.</summary>
    /// <exception cref="InputException">An input cannot be read. Going on without it could change the region unseen.</exception>
    public static List<SiteList> Read(IReadOnlyList<ProcedureInput> inputs)
    {
        if (inputs is [var only])
        {
            return Read(only);
        }

        List<SiteList> lists = [.. inputs.SelectMany(input => Read(input).Select(list => list with { File = input.Name }))];
        if (lists.Count > 0 && lists.TrueForAll(list => list.Sites.Count > 1))
        {
            const string Apart = "Each file has several sites, so each was taken as a region of its own.";
            return lists.ConvertAll(list => list with { Notes = [.. list.Notes, Apart] });
        }

        if (inputs.Any(input => input.Options.By.Count > 0) && lists.Count > inputs.Count)
        {
            throw new InputException("--by divides a table of ratios into regions, so a file with one site has no place. Give it a row in the table.");
        }

        return [Join(lists)];
    }

    private static List<SiteList> Read(ProcedureInput input) => RatioTable.IsOne(input) ? RatioTable.Read(input) : [SiteRecords.Read(input)];

    // Files of one record each tend to give it the same name, that of the column of values. Then the files name the sites.
    private static SiteList Join(List<SiteList> lists)
    {
        ILookup<string, SiteList> owners = lists.SelectMany(list => list.Sites, (list, site) => (site.Name, list))
            .ToLookup(pair => pair.Name, pair => pair.list);
        bool filesDiffer = lists.DistinctBy(list => list.Name).Count() == lists.Count;
        Site Named(SiteList list, Site site) => owners[site.Name].Count() > 1 && list.Sites.Count == 1
            ? site with { Name = filesDiffer ? list.Name : list.File! }
            : site;

        Site[] sites = [.. lists.SelectMany(list => list.Sites, Named)];
        if (sites.CountBy(site => site.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new InputException($"The site {repeated} is in more than one input. Give each site once, with its whole record.");
        }

        string joined = $"The sites of {Text.Count(lists.Count, "input")} were taken as one region.";
        return new("region", sites, [.. lists.SelectMany(list => list.Notes).Distinct(), joined]);
    }
}
