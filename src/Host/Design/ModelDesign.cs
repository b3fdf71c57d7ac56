namespace Tailfit.Host;

/// <summary>A model's figures, taken apart so that each part is pooled as a plain fit is.</summary>
/// <param name="Cases">The fit at each set of covariate values.</param>
/// <param name="Life">The fit with its design-life level as its one quantile.</param>
/// <param name="Contrasts">What each contrast may be; null without intervals.</param>
internal sealed record ModelDesign(PoolEntry[] Cases, PoolEntry? Life, ConfidenceDistribution?[] Contrasts)
{
    /// <summary>The design of fits that all have a model.</summary>
    public static DesignResult Of(PoolEntry[] pool, AnalysisOptions options, Func<PoolEntry[], AnalysisOptions, DesignResult> design)
    {
        ModelDesign first = pool[0].Model!;
        DesignResult[] cases = [.. first.Cases.Select((_, i) => design(Array.ConvertAll(pool, entry => entry.Model!.Cases[i]), options))];
        return new(cases[0].Families, [.. cases.SelectMany(own => own.Quantiles)])
        {
            Exceedances = [.. cases.SelectMany(own => own.Exceedances)],
            DesignLife = first.Life is null ? [] : design(Array.ConvertAll(pool, entry => entry.Model!.Life!), options with { Values = [] }).Quantiles,
            Contrasts = pool.Length == 1 ? pool[0].Fit.Contrasts : [.. first.Contrasts.Select((_, i) => Pooled(pool, i, options.Level))],
        };
    }

    // A contrast has no unsafe side, so it is the plain median, within the plain mixture.
    private static Contrast Pooled(PoolEntry[] pool, int index, double level)
    {
        double[] values = [.. pool.Select(entry => entry.Fit.Contrasts[index].Value).Where(value => !double.IsNaN(value)).Order()];
        double median = values.Length == 0 ? double.NaN : (values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2;
        ConfidenceDistribution[] doubts = [.. pool.Select(entry => entry.Model!.Contrasts[index]).OfType<ConfidenceDistribution>()];
        Interval ends = doubts.Length == 0 ? Interval.All : PooledInterval.Of(doubts, level).Mixture;
        static double? Bounded(double end) => Math.Abs(end) > 1e299 ? null : end;
        return pool[0].Fit.Contrasts[index] with { Value = median, Lower = Bounded(Math.Min(ends.Lower, median)), Upper = Bounded(Math.Max(ends.Upper, median)) };
    }
}
