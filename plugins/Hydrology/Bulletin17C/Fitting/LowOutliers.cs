namespace Tailfit.Plugins.Hydrology;

/// <summary>The low-outlier threshold of a record, and how it was found.</summary>
/// <param name="Threshold">Floods below it count only as smaller than it; 0 if there is none.</param>
internal sealed record LowOutliers(double Threshold)
{
    public const int SmallestTestedSample = 10;

    // PeakFQ's stand-ins: for the logarithm of a zero flow in the test, and for the lower end of a low outlier's interval.
    private const double LogOfZero = -88;
    private const double SmallestFlow = 1e-6;

    /// <summary>The peaks that the test looks at, in ascending order.</summary>
    public IReadOnlyList<double> Sample { get; init; } = [];

    /// <summary>The p-values of the smallest of them; empty if the test was not made.</summary>
    public IReadOnlyList<double> PValues { get; init; } = [];

    /// <summary>Whether the multiple Grubbs-Beck test was asked for, and gave a threshold.</summary>
    public bool IsFromTest { get; init; }

    public static LowOutliers Find(IReadOnlyList<FloodYear> years, AnalysisChoices choices, Action? progress = null)
    {
        if (choices is { LowOutliers: LowOutlierRule.Fixed, FixedThreshold: > 0 })
        {
            return new(choices.FixedThreshold);
        }

        double[] sample = TestSample(years);
        bool isAsked = choices.LowOutliers == LowOutlierRule.Mgbt;
        double[] p = isAsked && sample.Length >= SmallestTestedSample
            ? GrubbsBeck.PValues(Array.ConvertAll(sample, flow => flow > 0 ? Math.Log10(flow) : LogOfZero), progress)
            : [];
        int count = GrubbsBeck.CountOutliers(p);
        double threshold = count > 0 ? sample[count] : 0;

        // A zero has no logarithm, so it is a low outlier whatever the rule.
        if (threshold == 0 && years.Any(year => year.IsZero))
        {
            threshold = years.Where(year => year.IsExact && !year.IsZero).Select(year => year.Flow.Lower).DefaultIfEmpty().Min();
        }

        return new(threshold) { Sample = sample, PValues = p, IsFromTest = isAsked && threshold > 0 };
    }

    public bool Includes(FloodYear year) => year.Flow.Upper < Threshold;

    /// <summary>The year as the fit sees it.</summary>
    public FloodYear Recode(FloodYear year) => year with
    {
        // In a unit that makes the flows tiny, PeakFQ's lower end would cut into the distribution.
        Flow = Includes(year) ? new(Math.Min(SmallestFlow, Threshold * 1e-4), Threshold) : year.Flow,
        Perception = new(Math.Max(year.Perception.Lower, Threshold), year.Perception.Upper),
    };

    // A "less than" peak has a known rank only if its bound is not above any exact peak.
    private static double[] TestSample(IReadOnlyList<FloodYear> years)
    {
        FloodYear[] gauged = [.. years.Where(year => !year.IsHistoric)];
        double smallest = gauged.Where(year => year.IsExact).Select(year => year.Flow.Upper).DefaultIfEmpty().Min();
        return [.. gauged.Where(year => year.IsExact || (year.IsLessThan && year.Flow.Upper <= smallest)).Select(year => year.Flow.Upper).Order()];
    }
}
