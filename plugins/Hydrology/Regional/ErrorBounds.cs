using MathNet.Numerics.Statistics;

namespace Tailfit.Plugins.Hydrology;

/// <summary>
/// The accuracy of a growth curve and of the sites' quantiles, from the ratios of estimate to truth in simulated regions:
/// Hosking and Wallis (1997), Regional Frequency Analysis.
/// </summary>
internal sealed class ErrorBounds
{
    private readonly IDistribution member;
    private readonly Probability[] probabilities;
    private readonly double tail;

    // A true curve is 1 + stretch·(q − 1), which has the mean and the L-skewness of q, and stretch times its L-CV.
    private readonly double[] stretches;

    // By probability or by site, and then by replicate.
    private readonly double[][] estimates, siteMeans, siteStretches;
    private readonly int[] fitted;

    public ErrorBounds(Region region, GrowthCurve curve, Probability[] probabilities, BoundsDesign design, Catalog catalog, SimulationOptions options)
    {
        (member, this.probabilities, tail) = (curve.Member!, probabilities, (1 - design.Level) / 2);
        int count = region.Sites.Count;
        Replicates = design.Replicates;
        stretches = [.. Enumerable.Range(0, count).Select(i => 1 + (design.LcvRange / region.Ratios.T * ((i / (count - 1.0)) - 0.5)))];
        double[][] Rows(int rows) => [.. Enumerable.Range(0, rows).Select(_ => new double[Replicates])];
        (estimates, siteMeans, siteStretches) = (Rows(probabilities.Length), Rows(count), Rows(count));

        GrowthFamily? standIn = curve.Family.StandIn is { } id && catalog.FindFamily(id) is not null ? new(catalog, id) : null;
        bool[] hasFit = new bool[Replicates], isStandIn = new bool[Replicates];
        var sampler = new RegionSampler(member, region.Lengths, design.Correlation);
        sampler.Run(Replicates, options.Random.Derive("bounds"), options, (r, sites, random) =>
        {
            Deal(r, sites, random);
            LMomentRatios average = LMomentRatios.Average(sites, region.Lengths);
            IDistribution? refit = curve.Family.Match(average, options.Cancellation, member).Best;
            isStandIn[r] = refit is null;
            refit ??= standIn?.Match(average, options.Cancellation).Best;
            hasFit[r] = refit is not null && Record(r, refit);
        });

        fitted = [.. Enumerable.Range(0, Replicates).Where(r => hasFit[r])];
        StandIns = fitted.Count(r => isStandIn[r]);
    }

    public int Replicates { get; }

    /// <summary>How many simulated regions were fitted by the family's special case.</summary>
    public int StandIns { get; }

    /// <summary>How many simulated regions had no fit, and were left out.</summary>
    public int Failures => Replicates - fitted.Length;

    /// <summary>Whether enough regions had a fit to speak for all.</summary>
    public bool IsUsable => 2 * Failures < Replicates;

    /// <summary>The bounds of the growth factor at one of the probabilities, from the ratios of all sites together.</summary>
    public BoundedValue Growth(int point)
    {
        double growth = member.Quantile(probabilities[point]);
        if (!HasRatios(growth))
        {
            return new(growth);
        }

        // Each replicate deals every true curve once, so the pool is every estimate over every true value.
        double[] sorted = [.. fitted.Select(r => estimates[point][r])];
        Array.Sort(sorted);
        double[] truths = [.. stretches.Distinct().Select(stretch => Truth(growth, stretch))];
        double mean = sorted.Average(), variance = sorted.PopulationVariance();
        double meanSquare = truths.Average(truth => (variance + ((mean - truth) * (mean - truth))) / (truth * truth));
        return FromRatios(growth, PooledPercentile(sorted, truths, tail), PooledPercentile(sorted, truths, 1 - tail), meanSquare);
    }

    /// <summary>The bounds of a site's quantile, whose error includes that of the site's mean.</summary>
    public BoundedValue AtSite(int site, double siteMean, int point)
    {
        double growth = member.Quantile(probabilities[point]), sumOfSquares = 0;
        if (!HasRatios(growth))
        {
            return new(siteMean * growth);
        }

        double[] ratios = new double[fitted.Length];
        for (int i = 0; i < ratios.Length; i++)
        {
            int r = fitted[i];
            ratios[i] = siteMeans[site][r] * estimates[point][r] / Truth(growth, siteStretches[site][r]);
            sumOfSquares += (ratios[i] - 1) * (ratios[i] - 1);
        }

        double low = ArrayStatistics.QuantileInplace(ratios, tail), high = ArrayStatistics.QuantileInplace(ratios, 1 - tail);
        return FromRatios(siteMean * growth, low, high, sumOfSquares / ratios.Length);
    }

    private static double Truth(double growth, double stretch) => 1 + (stretch * (growth - 1));

    private static BoundedValue FromRatios(double value, double low, double high, double meanSquare) =>
        new(value, high > 0 ? value / high : double.NaN, low > 0 ? value / low : double.NaN, Math.Sqrt(meanSquare));

    // Bisection on the share of the pool that lies below a ratio, which needs no room for the pool itself.
    private static double PooledPercentile(double[] sorted, double[] truths, double share)
    {
        double low = truths.Min(truth => sorted[0] / truth), high = truths.Max(truth => sorted[^1] / truth);
        for (int step = 0; step < 200 && high - low > 1e-12; step++)
        {
            double middle = (low + high) / 2, below = 0;
            foreach (double truth in truths)
            {
                int place = Array.BinarySearch(sorted, middle * truth);
                below += place < 0 ? ~place : place + 1;
            }

            (low, high) = below < share * sorted.Length * truths.Length ? (middle, high) : (low, middle);
        }

        return high;
    }

    // A ratio to a true value of zero or less means nothing.
    private bool HasRatios(double growth) => IsUsable && Truth(growth, stretches[^1]) > 0;

    // Shuffles the true curves among the sites, in the form of Fisher and Yates' method that builds its result as it goes.
    private void Deal(int replicate, Span<LMomentRatios> sites, RandomSource random)
    {
        for (int i = 0; i < sites.Length; i++)
        {
            int other = (int)(random.NextUniform() * (i + 1));
            siteStretches[i][replicate] = siteStretches[other][replicate];
            siteStretches[other][replicate] = stretches[i];
        }

        for (int i = 0; i < sites.Length; i++)
        {
            sites[i] = sites[i].Stretch(siteStretches[i][replicate]);
            siteMeans[i][replicate] = sites[i].Mean;
        }
    }

    private bool Record(int replicate, IDistribution refit)
    {
        bool isFinite = true;
        for (int point = 0; point < probabilities.Length; point++)
        {
            estimates[point][replicate] = refit.Quantile(probabilities[point]);
            isFinite &= double.IsFinite(estimates[point][replicate]);
        }

        return isFinite;
    }
}
