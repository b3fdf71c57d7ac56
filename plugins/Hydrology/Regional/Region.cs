namespace Tailfit.Plugins.Hydrology;

/// <summary>Sites that are taken to share one growth curve.</summary>
internal sealed class Region
{
    // No region has so many years. The limit keeps the time and memory of a simulation within bounds.
    private const long MostValues = 2_000_000;

    /// <exception cref="InputException">A site cannot be used, or there are too few.</exception>
    public Region(IReadOnlyList<Site> sites)
    {
        if (sites.FirstOrDefault(site => site.Fault is not null) is { } faulty)
        {
            throw new InputException($"Site {faulty.Name}: {faulty.Fault} To go on without it, give --leave-out '{faulty.Name}'.");
        }

        Sites = [.. sites.Where(site => site.Length >= Site.ShortestRecord)];
        TooShort = [.. sites.Where(site => site.Length < Site.ShortestRecord)];
        if (Sites.Count < 2)
        {
            throw new InputException($"A region needs at least 2 sites with {Site.ShortestRecord} or more values each, and this has "
                + $"{Sites.Count}{(TooShort.Count > 0 ? $", besides {TooShort.Count} with fewer values" : "")}. Name the column of the "
                + "sites with --by, give --column '*' if each site has a column, or give a file for each site.");
        }

        Lengths = [.. Sites.Select(site => site.Length)];
        ValueCount = Lengths.Sum(length => (long)length);
        if (ValueCount > MostValues)
        {
            throw new InputException($"The region has {Text.Count(ValueCount, "value")}, and at most {Text.Count(MostValues, "value")} "
                + "can be simulated. Give one value a year for each site, as --maxima year does.");
        }

        SiteRatios = [.. Sites.Select(site => site.Ratios)];
        Ratios = LMomentRatios.Average(SiteRatios, Lengths);
    }

    public IReadOnlyList<Site> Sites { get; }

    /// <summary>The sites that were left out for having no L-kurtosis.</summary>
    public IReadOnlyList<Site> TooShort { get; }

    public int[] Lengths { get; }

    public long ValueCount { get; }

    public LMomentRatios[] SiteRatios { get; }

    /// <summary>The regional ratios.</summary>
    public LMomentRatios Ratios { get; }
}
