namespace Tailfit.Host;

/// <summary>The intervals that several fits' replicates give together. An unbounded end is infinite, and one that no fit could give is NaN.</summary>
/// <param name="Mixture">The central part of all the replicates, each fit having the same weight.</param>
/// <param name="Envelope">From the lowest of the fits' own ends to the highest.</param>
internal sealed record PooledInterval(Interval Mixture, Interval Envelope)
{
    /// <summary>Pools the fits.</summary>
    /// <param name="fits">What the figure may be under each fit.</param>
    /// <param name="level">The coverage.</param>
    /// <param name="least">Replicates below this are impossible, and are dropped.</param>
    public static PooledInterval Of(IEnumerable<ConfidenceDistribution> fits, double level, double least = double.NegativeInfinity)
    {
        double[][] given = [.. fits.Select(fit => fit.Values).Where(values => values.Length > 0)];
        double[][] possible = [.. given.Select(values => values[0] < least ? Array.FindAll(values, value => value >= least) : values).Where(values => values.Length > 0)];
        if (possible.Length == 0)
        {
            Interval none = given.Length == 0 ? new(double.NaN, double.NaN) : new(least, least);
            return new(none, none);
        }

        double side = (1 - level) / 2;
        return new(
            new(End(possible, side, direction: -1), End(possible, side, direction: 1)),
            new(possible.Min(own => End([own], side, direction: -1)), possible.Max(own => End([own], side, direction: 1))));
    }

    /// <summary>The mixture's interval with each end moved outwards by up to this much, but not past the envelope.</summary>
    public Interval Widened(double below, double above) =>
        new(Math.Max(Mixture.Lower - below, Envelope.Lower), Math.Min(Mixture.Upper + above, Envelope.Upper));

    // Walks inwards through all replicates, from the most extreme. Each of a fit's m stands for 1/(m + 1) of its probability.
    private static double End(double[][] fits, double side, int direction)
    {
        int[] passed = new int[fits.Length];
        double Next(int fit) => passed[fit] == fits[fit].Length
            ? double.NegativeInfinity
            : direction * fits[fit][direction > 0 ? ^(passed[fit] + 1) : passed[fit]];

        double beyond = 0, end = double.NaN;
        for (int left = fits.Sum(values => values.Length); left > 0 && beyond < side * (1 - 1e-9); left--)
        {
            int outermost = 0;
            for (int fit = 1; fit < fits.Length; fit++)
            {
                outermost = Next(fit) > Next(outermost) ? fit : outermost;
            }

            end = direction * Next(outermost);
            passed[outermost]++;
            beyond += 1.0 / (fits[outermost].Length + 1) / fits.Length;
        }

        return ConfidenceDistribution.Unbounded(end);
    }
}
