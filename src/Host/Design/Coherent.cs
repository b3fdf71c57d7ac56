namespace Tailfit.Host;

/// <summary>Makes design figures agree with each other. An interval is only ever widened for that.</summary>
internal static class Coherent
{
    /// <summary>Quantiles that lie inside their intervals, whose ends rise with p, and that are not negative if the quantity is not.</summary>
    public static IReadOnlyList<QuantileResult> Quantiles(IReadOnlyList<QuantileResult> quantiles, Tail tail, bool isPositive)
    {
        double least = isPositive ? 0 : double.NegativeInfinity;
        if (!NeedsMending(quantiles, least))
        {
            return quantiles;
        }

        QuantileResult[] mended = [.. quantiles];
        int[] outwards = [.. Enumerable.Range(0, mended.Length).OrderBy(i => mended[i].ReturnPeriod)];
        Interval[] ends = Array.ConvertAll(mended, quantile => new Interval(
            Math.Min(quantile.Lower ?? double.NegativeInfinity, quantile.Value), Math.Max(quantile.Upper ?? double.PositiveInfinity, quantile.Value)));
        int[] rising = tail == Tail.Upper ? outwards : [.. Enumerable.Reverse(outwards)];
        for (int k = 1; k < rising.Length; k++)
        {
            (int before, int here) = (rising[k - 1], rising[k]);
            ends[here] = ends[before].Upper > ends[here].Upper ? ends[here] with { Upper = ends[before].Upper } : ends[here];
            (int after, here) = (rising[^k], rising[^(k + 1)]);
            ends[here] = ends[after].Lower < ends[here].Lower ? ends[here] with { Lower = ends[after].Lower } : ends[here];
        }

        for (int i = 0; i < mended.Length; i++)
        {
            QuantileResult raised = mended[i] with { Value = Math.Max(least, mended[i].Value) };
            mended[i] = raised is { Lower: null, Upper: null } ? raised : raised.Within(new(Math.Max(least, ends[i].Lower), Math.Max(least, ends[i].Upper)));
        }

        return mended;
    }

    /// <summary>Probabilities that lie inside their intervals.</summary>
    public static IReadOnlyList<Exceedance> Exceedances(IReadOnlyList<Exceedance> exceedances) => exceedances.Count == 0 ? exceedances :
    [
        .. exceedances.Select(rarity => rarity is { Lower: { } lower, Upper: { } upper }
            ? rarity with { Lower = Math.Min(lower, rarity.Probability), Upper = Math.Max(upper, rarity.Probability) }
            : rarity),
    ];

    // A bare fit in a long batch has no interval, and is passed on as it is.
    private static bool NeedsMending(IReadOnlyList<QuantileResult> quantiles, double least)
    {
        for (int i = 0; i < quantiles.Count; i++)
        {
            if (quantiles[i].Value < least || quantiles[i] is not { Lower: null, Upper: null })
            {
                return true;
            }
        }

        return false;
    }
}
