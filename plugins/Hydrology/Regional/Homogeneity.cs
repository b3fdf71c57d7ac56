namespace Tailfit.Plugins.Hydrology;

/// <summary>
/// The heterogeneity measures H and the goodness-of-fit measure Z, which share one simulation of homogeneous regions with
/// independent sites: Hosking and Wallis (1997), Regional Frequency Analysis.
/// </summary>
internal sealed class Homogeneity
{
    /// <summary>The largest |Z| of an acceptable fit.</summary>
    public const double LargestZ = 1.64;

    private readonly LMomentRatios regional;
    private readonly NullSpread t3, t4;

    /// <exception cref="InputException">No kappa distribution has the regional ratios.</exception>
    public Homogeneity(Region region, Catalog catalog, int replicates, SimulationOptions options)
    {
        regional = region.Ratios;
        bool isAboveKappas = regional.T4 >= (1 + (5 * regional.T3 * regional.T3)) / 6;
        Parent = new GrowthFamily(catalog, isAboveKappas ? GrowthFamily.Logistic : GrowthFamily.Kappa).Fit(regional, options.Cancellation);
        IDistribution parent = Parent.Member ?? throw new InputException(
            $"H and Z need a kappa distribution with the regional ratios, and there is none. {Parent.Reason} Check the sites' values.");

        double[][] drawn = [.. Enumerable.Range(0, 5).Select(_ => new double[replicates])];
        int withBadMean = 0;
        new RegionSampler(parent, region.Lengths, 0).Run(replicates, options.Random.Derive("homogeneity"), options, (r, sites, _) =>
        {
            LMomentRatios average = LMomentRatios.Average(sites, region.Lengths);
            (drawn[0][r], drawn[1][r], drawn[2][r]) = Dispersions(sites, region.Lengths, average);
            (drawn[3][r], drawn[4][r]) = (average.T3, average.T4);
            if (HasBadMean(sites))
            {
                Interlocked.Increment(ref withBadMean);
            }
        });

        (double v1, double v2, double v3) = Dispersions(region.SiteRatios, region.Lengths, regional);
        Measures = [new(v1, new(drawn[0])), new(v2, new(drawn[1])), new(v3, new(drawn[2]))];
        (t3, t4) = (new(drawn[3]), new(drawn[4]));
        (Replicates, ReplicatesWithBadMean) = (replicates, withBadMean);
        if (!Measures.All(measure => double.IsFinite(measure.H)))
        {
            throw new InputException($"The regional ratios t3 = {Text.Number(regional.T3)} and t4 = {Text.Number(regional.T4)} are so near "
                + "their limits that simulated records have no L-moment ratios. Check the sites' values.");
        }
    }

    /// <summary>The distribution that was simulated.</summary>
    public GrowthCurve Parent { get; }

    public int Replicates { get; }

    /// <summary>How many simulated regions had a site whose mean was not positive, which makes its L-CV meaningless.</summary>
    public int ReplicatesWithBadMean { get; }

    /// <summary>H1, H2 and H3.</summary>
    public IReadOnlyList<Measure> Measures { get; }

    public double H1 => Measures[0].H;

    public string Verdict => H1 switch
    {
        < 1 => "acceptably homogeneous",
        < 2 => "possibly heterogeneous",
        _ => "definitely heterogeneous",
    };

    /// <summary>The width of an even spread of true L-CVs that would explain the part of V1² that sampling does not.</summary>
    public double ImpliedLcvRange
    {
        get
        {
            (double v, NullSpread simulated) = Measures[0];
            return Math.Sqrt(12 * Math.Max(0, (v * v) - (simulated.Mean * simulated.Mean) - (simulated.Sd * simulated.Sd)));
        }
    }

    /// <summary>Z = (τ4 − t4 + B4)/σ4 with its simulation error. The bias B4 is the simulated mean less t4.</summary>
    public (double Z, double Error) Z(double tau4)
    {
        double mirrored = (2 * regional.T4) - tau4;
        return (-t4.Score(mirrored), t4.ScoreError(mirrored));
    }

    /// <summary>The like of Z in the L-skewness, for a family that cannot match it.</summary>
    public double SkewnessZ(double tau3) => -t3.Score((2 * regional.T3) - tau3);

    private static (double V1, double V2, double V3) Dispersions(ReadOnlySpan<LMomentRatios> sites, int[] lengths, LMomentRatios average)
    {
        double total = 0, v1 = 0, v2 = 0, v3 = 0;
        for (int i = 0; i < sites.Length; i++)
        {
            double d = sites[i].T - average.T, d3 = sites[i].T3 - average.T3, d4 = sites[i].T4 - average.T4;
            total += lengths[i];
            v1 += lengths[i] * d * d;
            v2 += lengths[i] * Math.Sqrt((d * d) + (d3 * d3));
            v3 += lengths[i] * Math.Sqrt((d3 * d3) + (d4 * d4));
        }

        return (Math.Sqrt(v1 / total), v2 / total, v3 / total);
    }

    private static bool HasBadMean(ReadOnlySpan<LMomentRatios> sites)
    {
        foreach (LMomentRatios site in sites)
        {
            if (site.Mean <= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>An observed dispersion V of the sites, and what homogeneous regions give for it.</summary>
    internal sealed record Measure(double V, NullSpread Simulated)
    {
        public double H => Simulated.Score(V);

        public double Error => Simulated.ScoreError(V);
    }
}
