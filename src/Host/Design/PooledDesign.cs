namespace Tailfit.Host;

/// <summary>
/// The design values of several fits. A value is the median of theirs. Its interval is the central part of all their
/// replicates, widened because many like-minded families can outvote the one or two with the right tail.
/// </summary>
internal sealed class PooledDesign(PoolEntry[] pool, bool isPositive, AnalysisOptions options)
{
    // Shares of the value's distance from the median, chosen by simulation; docs/intervals.md has the study.
    private const double UnsafeAllowance = 0.6, UnsafeAllowanceAboveZero = 0.15, SafeAllowance = 0.02;

    private readonly FitDoubt[] doubts = [.. pool.Select(entry => entry.Doubt).OfType<FitDoubt>()];
    private readonly bool isUpper = options.Tail == Tail.Upper;

    public DesignResult Result()
    {
        QuantileResult[] quantiles = Quantiles(fit => fit.Quantiles, doubt => doubt.Quantiles), band = Quantiles(fit => fit.Band, doubt => doubt.Band);
        QuantileResult[] curve = [.. Coherent.Quantiles([.. quantiles, .. band], options.Tail, isPositive).OrderBy(point => point.ReturnPeriod)];
        return new([.. pool.Select(entry => entry.Fit.Family).Distinct()], quantiles)
        {
            Band = band,
            Exceedances = [.. options.Values.Select((x, i) => HowRare(x, i, curve))],
        };
    }

    // Of two in the middle it takes the safer. The median value and the median probability are then each other's inverse.
    private static double Median(IEnumerable<double> values, bool takesLarger)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted[takesLarger ? sorted.Length / 2 : (sorted.Length - 1) / 2];
    }

    private QuantileResult[] Quantiles(Func<FitResult, IReadOnlyList<QuantileResult>> figures, Func<FitDoubt, ConfidenceDistribution[]> doubt)
    {
        IReadOnlyList<QuantileResult>[] lists = [.. pool.Select(entry => figures(entry.Fit)).Where(list => list.Count > 0)];
        return [.. (lists.FirstOrDefault() ?? []).Select((first, i) =>
        {
            var design = new QuantileResult(first.P, first.ReturnPeriod, Median(lists.Select(list => list[i].Value), isUpper)) { At = first.At };
            return doubts.Length == 0 ? design : design.Within(IntervalAround(design.Value, doubts.Select(fit => doubt(fit)[i])));
        })];
    }

    private Interval IntervalAround(double value, IEnumerable<ConfidenceDistribution> fits)
    {
        var pooled = PooledInterval.Of(fits, options.Level, isPositive ? 0 : double.NegativeInfinity);
        double distance = Math.Abs(value - Median(doubts.Select(fit => fit.Median), isUpper));
        double safe = SafeAllowance * distance, risky = (isPositive && !isUpper ? UnsafeAllowanceAboveZero : UnsafeAllowance) * distance;
        return isUpper ? pooled.Widened(safe, risky) : pooled.Widened(risky, safe);
    }

    private Exceedance HowRare(double x, int index, QuantileResult[] curve)
    {
        double probability = Median(pool.Select(entry => entry.Fit.Exceedances[index].Probability), takesLarger: true);
        Exceedance design = Rarity.Of(x, probability) with { At = pool[0].Fit.Exceedances[index].At };
        if (doubts.Length == 0)
        {
            return design;
        }

        var logits = PooledInterval.Of(doubts.Select(fit => fit.LogitsOfCdf[index]), options.Level);
        Exceedance mixed = design.Within(logits.Mixture, options.Tail);
        double highest = design.Within(logits.Envelope, options.Tail).Upper!.Value;
        return mixed with { Upper = Math.Max(mixed.Upper!.Value, Math.Min(highest, WhereUnsafeEndReaches(x, curve) ?? highest)) };
    }

    // The probability at which the unsafe end of the design value's interval is x, so that the two intervals agree.
    private double? WhereUnsafeEndReaches(double x, QuantileResult[] curve)
    {
        double Overshoot(QuantileResult point) => (isUpper ? point.Upper - x : x - point.Lower) ?? double.PositiveInfinity;
        int first = Array.FindIndex(curve, point => Overshoot(point) >= 0);
        if (first < 1 || !double.IsFinite(Overshoot(curve[first]) - Overshoot(curve[first - 1])))
        {
            return null;
        }

        (QuantileResult before, QuantileResult after) = (curve[first - 1], curve[first]);
        double share = Overshoot(before) / (Overshoot(before) - Overshoot(after));
        double LogRarity(QuantileResult point) => options.Peaks is null ? -Math.Log(point.ReturnPeriod) : Math.Log(1 - point.P);
        return Math.Exp(double.Lerp(LogRarity(before), LogRarity(after), share));
    }
}
