namespace Tailfit.Numerics;

// Shapes that head for an open end of their domain.
internal sealed partial class LocalSearch
{
    private void SetReach(double distance)
    {
        reach = distance;
        for (int j = 0; j < local.Space.Dimension; j++)
        {
            (double home, Interval limits) = (local.Space.Axes[j].Home, local.Space.LimitsOf(j));
            box[local.FirstShape + j] = new(
                double.IsFinite(limits.Lower) ? limits.Lower : home - reach, double.IsFinite(limits.Upper)
                    ? limits.Upper : home + reach);
        }
    }

    private double Offset(int coordinate) => newton.Point[coordinate] - local.Space.Axes[coordinate - local.FirstShape].Home;

    // The coordinate that has gone farthest towards an open end, if that is beyond the distance; or −1.
    private int Farthest(double distance)
    {
        int farthest = -1;
        for (int i = local.FirstShape; i < box.Length; i++)
        {
            Interval limits = local.Space.LimitsOf(i - local.FirstShape);
            if (Math.Abs(Offset(i)) >= distance && double.IsInfinity(Offset(i) < 0 ? limits.Lower : limits.Upper))
            {
                (farthest, distance) = (i, Math.Abs(Offset(i)));
            }
        }

        return farthest;
    }

    // Looks at the profile further out. Far from home, a criterion that has levelled off can pass for a maximum.
    private SearchResult? Probe(int coordinate, Progress progress, out bool moved)
    {
        double offset = Offset(coordinate);
        bool isAtReach = Math.Abs(offset) >= reach - 1e-9;
        double[] point = [.. newton.Point];
        Interval[] held = [.. box];
        point[coordinate] += Math.CopySign(0.5, offset);
        held[coordinate] = new(point[coordinate], point[coordinate]);
        var further = new NewtonAscent(local.Value, point, local.Value(point), held, objective.Magnitude);
        further.Run(8);
        double gain = further.Value - newton.Value, noise = 1e-7 * objective.Magnitude;
        moved = isAtReach || gain > noise;

        // Beyond the first reach rounding is coarse, and only a plain rise or fall counts.
        bool hasLevelled = Math.Abs(offset) >= FirstReach - 1e-9
            ? gain > (isAtReach ? -noise : -1e-3) && gain < 1e-3 * objective.Terms
            : progress != Progress.Rising && Math.Abs(gain) < noise;

        // With several shapes, one that needs pushing again and again is squeezing a spike onto some of the data.
        pushes += gain > noise && local.Space.Dimension > 1 ? 1 : 0;
        if (hasLevelled || pushes > 2 || (isAtReach && (reach >= LastReach || !double.IsFinite(gain))))
        {
            return Runaway(coordinate);
        }

        reach += isAtReach ? Far : 0;
        SetReach(reach);
        if (gain > noise)
        {
            point.CopyTo(local.Origin, 0);
            Enter(local, further.Value);
        }

        return null;
    }
}
