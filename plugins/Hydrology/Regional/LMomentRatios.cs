namespace Tailfit.Plugins.Hydrology;

/// <summary>The mean, the L-CV and the higher L-moment ratios of a site or a region. A ratio that is not known is NaN.</summary>
internal readonly record struct LMomentRatios(double Mean, double T, double T3, double T4, double T5)
{
    /// <summary>The unbiased ratios of some values. Those that need more values are NaN.</summary>
    public static LMomentRatios Of(ReadOnlySpan<double> values)
    {
        Span<double> l = stackalloc double[5];
        SampleStatistics.LMoments(values, l);
        return new(l[0], l[1] / l[0], l[2], l[3], l[4]);
    }

    /// <summary>The regional ratios: a mean of 1, and the sites' ratios weighted by their record lengths.</summary>
    public static LMomentRatios Average(ReadOnlySpan<LMomentRatios> sites, ReadOnlySpan<int> lengths)
    {
        double total = 0, t = 0, t3 = 0, t4 = 0, totalWithT5 = 0, t5 = 0;
        for (int i = 0; i < sites.Length; i++)
        {
            total += lengths[i];
            t += lengths[i] * sites[i].T;
            t3 += lengths[i] * sites[i].T3;
            t4 += lengths[i] * sites[i].T4;
            if (!double.IsNaN(sites[i].T5))
            {
                totalWithT5 += lengths[i];
                t5 += lengths[i] * sites[i].T5;
            }
        }

        return new(1, t / total, t3 / total, t4 / total, t5 / totalWithT5);
    }

    /// <summary>The ratios after each value x becomes 1 + factor·(x − 1).</summary>
    public LMomentRatios Stretch(double factor)
    {
        double mean = 1 + (factor * (Mean - 1));
        return this with { Mean = mean, T = factor * T * Mean / mean };
    }
}
