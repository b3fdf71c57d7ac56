namespace Tailfit.Host;

/// <summary>The signs that a fit's intervals, or the fit itself, should not be taken at face value.</summary>
internal static class IntervalWarnings
{
    public static IEnumerable<string> For(IntervalSource source, FitResult fit, QuantileResult[] design, IEnumerable<Interval> parameters)
    {
        if (source.Warning is { } warning)
        {
            yield return warning;
        }

        if (design.Any(quantile => quantile.Lower is null || quantile.Upper is null))
        {
            yield return "An end of an interval is unbounded: the data do not limit that design value.";
        }

        if (design.Any(QuantileEnds.LacksAnEnd))
        {
            yield return "An end of an interval could not be found. "
                + (source.Method == IntervalMethod.Profile ? "Try --interval bootstrap." : "Too few replicates had a fit.");
        }

        if (design.LastOrDefault(quantile => IsOutside(quantile.Value, quantile)) is { } biased)
        {
            yield return $"The estimate at p = {Text.Number(biased.P, 7)} lies outside its own interval: this method is biased for such data, "
                + "or they do not come from this family. Rely on the interval, not on the estimate.";
        }

        if (parameters.Any(range => double.IsFinite(range.Upper) && range.Upper - range.Lower <= 1e-9 * Math.Abs(range.Upper)))
        {
            yield return "The data lie at the edge of what this family can reach, so its intervals are too narrow.";
        }

        // Only the inversion of L-moments follows every solution. Other intervals stay with the chosen one.
        IEnumerable<QuantileResult> rivals = fit.Alternatives.Where(other => other.CoversData == true)
            .SelectMany(other => other.Quantiles.Where((quantile, i) => IsOutside(quantile.Value, design[i])));
        if (rivals.LastOrDefault() is { } rival)
        {
            yield return $"Another solution also covers the data, and gives {Text.Number(rival.Value)} at p = {Text.Number(rival.P, 7)}, outside the interval.";
        }
    }

    private static bool IsOutside(double value, QuantileResult interval) => value < interval.Lower || value > interval.Upper;
}
