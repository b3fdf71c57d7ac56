namespace Tailfit.Host;

/// <summary>
/// One interval from several fits' replicates. Each fit has some share of its replicates beyond a trial end, and the end
/// lies where the cubic mean of those shares is 5%, for a 90% interval. Where the fits agree that is their own end. Where
/// they do not, a plain mean would let many like-minded families outvote the one or two with the right tail.
/// </summary>
internal static class PooledInterval
{
    // Chosen by simulation; docs/intervals.md has the study.
    private const int Power = 3;

    /// <summary>The pooled interval. An end that is unbounded is infinite, and one that no fit could give is NaN.</summary>
    /// <param name="fits">What the figure may be under each fit.</param>
    /// <param name="level">The coverage.</param>
    /// <param name="least">Replicates below this are impossible, and are dropped.</param>
    public static Interval Of(IEnumerable<ConfidenceDistribution> fits, double level, double least = double.NegativeInfinity)
    {
        double[][] given = [.. fits.Select(fit => fit.Values).Where(values => values.Length > 0)];
        double[][] possible = [.. given.Select(values => values[0] < least ? values[CountBelow(values, least)..] : values).Where(values => values.Length > 0)];
        if (possible.Length == 0)
        {
            return given.Length == 0 ? new(double.NaN, double.NaN) : new(least, least);
        }

        double side = (1 - level) / 2;
        return new(End(possible, side, direction: -1), End(possible, side, direction: 1));
    }

    private static int CountBelow(double[] ascending, double limit) => Array.FindIndex(ascending, value => value >= limit) is >= 0 and int first
        ? first
        : ascending.Length;

    // Walks inwards through all replicates, from the most extreme. The k-th of m has a share of k/(m + 1) beyond it.
    private static double End(double[][] fits, double side, int direction)
    {
        int[] passed = new int[fits.Length];
        double Next(int fit) => passed[fit] == fits[fit].Length
            ? double.NegativeInfinity
            : direction * fits[fit][direction > 0 ? ^(passed[fit] + 1) : passed[fit]];
        double Term(int fit) => Math.Pow(passed[fit] / (side * (fits[fit].Length + 1)), Power) / fits.Length;

        double mean = 0, end = double.NaN;
        for (int left = fits.Sum(values => values.Length); left > 0 && mean < 1 - 1e-9; left--)
        {
            int outermost = 0;
            for (int fit = 1; fit < fits.Length; fit++)
            {
                outermost = Next(fit) > Next(outermost) ? fit : outermost;
            }

            end = direction * Next(outermost);
            mean -= Term(outermost);
            passed[outermost]++;
            mean += Term(outermost);
        }

        return ConfidenceDistribution.Unbounded(end);
    }
}
