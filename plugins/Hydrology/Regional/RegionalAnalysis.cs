namespace Tailfit.Plugins.Hydrology;

/// <summary>The steps of the procedure for one region, in their order, and what each found.</summary>
internal sealed class RegionalAnalysis
{
    /// <summary>The fewest simulated regions that Hosking and Wallis advise.</summary>
    public const int AdvisedReplicates = 500;

    private const int FewestReplicates = 20, UsualReplicates = 10_000, ReplicatesOfSearches = 1000;
    private const long UsualSimulatedValues = 200_000_000, MostStoredValues = 100_000_000;

    /// <exception cref="InputException">The region or the options are outside the procedure's scope.</exception>
    public RegionalAnalysis(Region region, RegionalOptions options, SimulationOptions simulation)
    {
        (Region, Options, Cancellation) = (region, options, simulation.Cancellation);
        int replicates = simulation.Replicates ?? (int)Math.Clamp(UsualSimulatedValues / region.ValueCount, AdvisedReplicates, UsualReplicates);
        Validate(replicates);
        Discordancy = Discordancy.Of(region.SiteRatios);
        Homogeneity = new(region, options.Catalog, replicates, simulation);
        Choice = CurveChoice.Make(region, Homogeneity, options, Cancellation);
        Observed = SiteCorrelation.Of(region.Sites);
        double estimated = Observed is { Pairs: > 0 } ? Math.Clamp(Observed.Mean, 0, 1) : 0;
        Design = options.HasBounds ? new(options.Level, options.Correlation ?? estimated, options.LcvRange ?? 0, replicates) : null;
        Estimates = [.. Choice.Chosen.Select(curve => Estimate(curve, simulation))];
    }

    public Region Region { get; }

    public RegionalOptions Options { get; }

    public CancellationToken Cancellation { get; }

    public Discordancy Discordancy { get; }

    public Homogeneity Homogeneity { get; }

    public CurveChoice Choice { get; }

    /// <summary>The correlation that the records show; null if they have no years.</summary>
    public SiteCorrelation? Observed { get; }

    /// <summary>Null if no error bounds were wanted.</summary>
    public BoundsDesign? Design { get; }

    /// <summary>One for each growth curve.</summary>
    public IReadOnlyList<CurveEstimates> Estimates { get; }

    private void Validate(int replicates)
    {
        if (replicates < FewestReplicates)
        {
            throw new InputException($"H and Z need at least {FewestReplicates} simulated regions, and {AdvisedReplicates} or more are "
                + $"advised. Raise --replicates from {replicates}.");
        }

        // The bounds keep two values for each site and one for each probability, from every replicate.
        long most = MostStoredValues / (Options.HasBounds ? (2 * Region.Sites.Count) + Options.Probabilities.Count + 50 : 5);
        if (replicates > most)
        {
            throw new InputException($"At most {Text.Count(most, "simulated region")} of this size can be held. Lower --replicates.");
        }

        if (Options.LcvRange >= 2 * Region.Ratios.T)
        {
            throw new InputException($"--lcv-range {Text.Number(Options.LcvRange.Value)} about the regional L-CV of "
                + $"{Text.Number(Region.Ratios.T)} would give a site an L-CV of 0 or less. Give less than {Text.Number(2 * Region.Ratios.T)}.");
        }
    }

    private CurveEstimates Estimate(GrowthCurve curve, SimulationOptions simulation)
    {
        Probability[] asked = [.. Options.Probabilities.Select(probability => probability.P)], plotted = RegionalPlots.Grid(asked);
        Probability[] points = [.. asked, .. plotted];
        ErrorBounds? bounds = null;
        if (Design is { } design)
        {
            int replicates = curve.Family.IsSearched ? Math.Min(design.Replicates, ReplicatesOfSearches) : design.Replicates;
            bounds = new(Region, curve, points, design with { Replicates = simulation.Replicates ?? replicates }, Options.Catalog, simulation);
        }

        BoundedValue[] growth = [.. points.Select((p, point) => bounds?.Growth(point) ?? new(curve.Member!.Quantile(p)))];
        var sites = new BoundedValue[Region.Sites.Count][];
        void EstimateSite(int site)
        {
            double mean = Region.SiteRatios[site].Mean;
            sites[site] = [.. asked.Select((_, point) => bounds?.AtSite(site, mean, point) ?? new(mean * growth[point].Value))];
            if (bounds is not null)
            {
                simulation.ReplicateDone?.Invoke();
            }
        }

        Replicates.For(sites.Length, simulation.Threads, EstimateSite, Cancellation);
        return new(curve, growth[..asked.Length], sites, [.. plotted.Zip(growth[asked.Length..])])
        {
            Replicates = bounds?.Replicates ?? 0,
            StandIns = bounds?.StandIns ?? 0,
            Failures = bounds?.Failures ?? 0,
        };
    }
}
