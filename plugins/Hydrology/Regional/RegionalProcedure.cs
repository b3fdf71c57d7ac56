namespace Tailfit.Plugins.Hydrology;

/// <summary>The index-flood procedure by L-moments of Hosking and Wallis (1997), Regional Frequency Analysis.</summary>
internal sealed class RegionalProcedure : IProcedure
{
    public string Id => "regional";

    public string Title => "Regional frequency analysis by L-moments (Hosking and Wallis)";

    public IReadOnlyList<Setting> Settings => RegionalOptions.Settings;

    public SharedSettings SharedSettings => SharedSettings.Probabilities | SharedSettings.Level | SharedSettings.Simulation;

    public IEnumerable<ProcedureJob> Jobs(ProcedureRequest request)
    {
        var options = new RegionalOptions(request);
        List<SiteList> regions = RegionReader.Read(request.Inputs);
        string[] names = [.. regions.SelectMany(region => region.Sites).Select(site => site.Name)];
        if (options.LeftOut.Except(names).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"--leave-out: there is no site '{unknown}'. The sites are {RegionalWords.List(names)}.");
        }

        return regions.Select(region => Job(region, options));
    }

    private static ProcedureJob Job(SiteList read, RegionalOptions options)
    {
        ILookup<bool, Site> isLeftOut = read.Sites.ToLookup(site => options.LeftOut.Contains(site.Name));
        Site[] kept = [.. isLeftOut[false]];
        List<string> notes = [.. read.Notes];
        if (isLeftOut[true].Any())
        {
            notes.Add($"Left out as asked: {RegionalWords.List(isLeftOut[true].Select(site => site.Name))}.");
        }

        // A remark on the whole file comes with every site, and is given once.
        foreach (IGrouping<string, string> remark in kept.SelectMany(site => site.Notes, (site, note) => (site.Name, note))
            .GroupBy(pair => pair.note, pair => pair.Name))
        {
            notes.Add(remark.Count() == kept.Length ? remark.Key : $"{RegionalWords.List(remark)}: {remark.Key}");
        }

        return new(read.Name, simulation => RegionalResult.Of(new RegionalAnalysis(new Region(kept), options, simulation)))
        {
            Notes = notes,
            File = read.File,
        };
    }
}
