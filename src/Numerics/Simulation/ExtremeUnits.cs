namespace Tailfit.Numerics;

/// <summary>
/// Draws the extreme units of a large group without drawing the others. In cumulative hazard, the gap from one unit to
/// the next is exponential, with the number of units left as its rate.
/// </summary>
internal static class ExtremeUnits
{
    /// <summary>The probabilities of this many units, from the smallest up.</summary>
    public static IEnumerable<Probability> Ascending(long units, RandomSource random)
    {
        double hazard = 0;
        for (long left = units; left > 0; left--)
        {
            hazard -= Math.Log(random.NextUniform()) / left;
            yield return new(-Special.Expm1(-hazard), Math.Exp(-hazard));
        }
    }

    /// <summary>The values of those among this many units that lie below the limit.</summary>
    public static double[] Below(double limit, long units, IDistribution distribution, RandomSource random)
    {
        double share = distribution.Cdf(limit);
        return [.. Ascending(units, random).TakeWhile(p => p.Lower <= share).Select(p => distribution.Quantile(p))];
    }

    /// <summary>The values of those among this many units that lie above the limit.</summary>
    public static double[] Above(double limit, long units, IDistribution distribution, RandomSource random)
    {
        double share = distribution.Survival(limit);
        return [.. Ascending(units, random).TakeWhile(p => p.Lower <= share).Select(p => distribution.Quantile(p.Complement))];
    }
}
