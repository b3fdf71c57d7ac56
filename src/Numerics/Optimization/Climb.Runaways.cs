namespace Tailfit.Numerics;

// Shapes that head for an open end of their domain.
internal sealed partial class Climb
{
    private void SetReach(double distance)
    {
        reach = distance;
        for (int j = 0; j < chart.Space.Dimension; j++)
        {
            (double home, Interval limits) = (chart.Space.Axes[j].Home, chart.Space.LimitsOf(j));
            box[chart.FirstShape + j] = new(
                double.IsFinite(limits.Lower) ? limits.Lower : home - reach, double.IsFinite(limits.Upper)
                    ? limits.Upper : home + reach);
        }
    }

    private double Offset(int coordinate) => newton.Point[coordinate] - chart.Space.Axes[coordinate - chart.FirstShape].Home;

    // The coordinate that has gone farthest towards an open end, if that is beyond the distance; or −1.
    private int Farthest(double distance)
    {
        int farthest = -1;
        for (int i = chart.FirstShape; i < box.Length; i++)
        {
            Interval limits = chart.Space.LimitsOf(i - chart.FirstShape);
            if (Math.Abs(Offset(i)) >= distance && double.IsInfinity(Offset(i) < 0 ? limits.Lower : limits.Upper))
            {
                (farthest, distance) = (i, Math.Abs(Offset(i)));
            }
        }

        return farthest;
    }

    // Looks at the profile further out. Far from home, a criterion that has levelled off can pass for a maximum.
    private Summit? Probe(int coordinate, Progress progress, out bool moved)
    {
        double offset = Offset(coordinate);
        bool isAtReach = Math.Abs(offset) >= reach - 1e-9;
        double[] point = [.. newton.Point];
        Interval[] held = [.. box];
        point[coordinate] += Math.CopySign(0.5, offset);
        held[coordinate] = new(point[coordinate], point[coordinate]);
        var further = new NewtonAscent(chart.Value, point, chart.Value(point), held, objective.Magnitude);
        further.Run(8);
        double gain = further.Value - newton.Value, noise = 1e-7 * objective.Magnitude;
        moved = isAtReach || gain > noise;

        // Beyond the first reach rounding is coarse, and only a plain rise or fall counts.
        bool hasLevelled = Math.Abs(offset) >= FirstReach - 1e-9
            ? gain > (isAtReach ? -noise : -1e-3) && gain < 1e-3 * objective.Terms
            : progress != Progress.Rising && Math.Abs(gain) < noise;

        // With several shapes, one that needs pushing again and again is squeezing a spike onto some of the data.
        pushes += gain > noise && chart.Space.Dimension > 1 ? 1 : 0;
        if (hasLevelled || pushes > 2 || (isAtReach && (reach >= LastReach || !double.IsFinite(gain))))
        {
            return Runaway(coordinate);
        }

        reach += isAtReach ? Far : 0;
        SetReach(reach);
        if (gain > noise)
        {
            point.CopyTo(chart.Origin, 0);
            Enter(chart, further.Value);
        }

        return null;
    }
}
