namespace Tailfit.Numerics;

/// <summary>
/// A criterion has a corner where an end point crosses a censoring limit, and with grouped data its maximum is often there.
/// Along the corner it is smooth, so that is searched with the end point held.
/// </summary>
internal static class Kinks
{
    // In spreads. Past the limit an infinite density turns the end point's rounding into noise, so it is held just short.
    private const double Margin = 1e-9;

    /// <summary>The best member with an end point on a limit that it is now close to; null if it is close to none.</summary>
    public static (IDistribution Member, double Value)? Best(LocalCoordinates local, Objective objective, IDistribution member)
    {
        double lower = NearLimit(local, objective, member, Side.Lower), upper = NearLimit(local, objective, member, Side.Upper);
        (IDistribution Member, double Value)? best = null;
        foreach (double[] ends in (double[][])[[lower, double.NaN], [double.NaN, upper], [lower, upper]])
        {
            if (Array.TrueForAll(ends, double.IsNaN))
            {
                continue;
            }

            var held = new LocalCoordinates(local.Space, objective, member, local.Anchors, ends);
            Interval[] box = held.Box();
            foreach (int slot in Objective.Sides.Where(side => !double.IsNaN(ends[(int)side])).Select(held.Slot))
            {
                box[slot] = new(held.Origin[slot], held.Origin[slot]);
            }

            var along = new NewtonAscent(held.Value, held.Origin, held.Value(held.Origin), box, objective.Magnitude);
            along.Run(20);
            best = along.Value > (best?.Value ?? double.NegativeInfinity) ? (held.Member(along.Point)!, along.Value) : best;
        }

        return best;
    }

    private static double NearLimit(LocalCoordinates local, Objective objective, IDistribution member, Side side)
    {
        double nearest = double.NaN, distance = local.Slot(side) >= 0 ? 1e-2 * objective.Outline.Spread : 0;
        foreach (CensoredGroup group in objective.Sample.Censored)
        {
            double limit = side == Side.Lower ? group.Lower : group.Upper, gap = Math.Abs(limit - Objective.End(member, side));
            if (gap < distance && (side == Side.Lower ? limit < objective.Extreme(side) : limit > objective.Extreme(side)))
            {
                (nearest, distance) = (limit, gap);
            }
        }

        return nearest + ((side == Side.Lower ? Margin : -Margin) * objective.Outline.Spread);
    }
}
