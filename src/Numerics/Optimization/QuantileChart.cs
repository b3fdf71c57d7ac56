namespace Tailfit.Numerics;

/// <summary>
/// Coordinates in which a family's location and scale give way to its median and the logarithm of its spread. As a shape
/// nears a limit law, location and scale run off with it along a narrow, curved ridge, which differences cannot follow.
/// The median and the spread stay where they are.
/// </summary>
internal sealed class QuantileChart
{
    // In spreads. A location further than this from the median leaves too few digits for differences.
    private const double LongestLever = 3e4;

    private readonly IReadOnlyList<Unknown> unknowns;
    private readonly Func<double[], IDistribution?> member;
    private readonly double[] around;
    private readonly int location, scale;
    private readonly Outline centre;

    // Each slope of the scale, with that of the location in the same term, or −1.
    private readonly (int Scale, int Location)[] slopes;

    private QuantileChart(IReadOnlyList<Unknown> unknowns, Func<double[], IDistribution?> member, double[] around, int location, int scale)
    {
        (this.unknowns, this.member, this.around, this.location, this.scale) = (unknowns, member, around, location, scale);
        centre = OutlineAt(around);
        int Partner(Unknown slope) => unknowns.ToList().FindIndex(other => other.Name == unknowns[location].Name + slope.Name[unknowns[scale].Name.Length..]);
        slopes = [.. unknowns.Index().Where(own => own.Item.IsSlope && own.Item.Parameter == unknowns[scale].Parameter).Select(own => (own.Index, Partner(own.Item)))];
        Origin = [.. around];
        Origin[location] = Origin[scale] = 0;
        foreach ((int stretch, int shift) in slopes)
        {
            if (shift < 0)
            {
                Origin[stretch] *= Damping(centre.Lever);
            }
            else
            {
                Origin[shift] += Drift(around[stretch], centre.Lever * centre.Spread);
            }
        }

        Box = [.. unknowns.Select((unknown, i) => IsShape(unknown) ? new Interval(Limit(i, -1), Limit(i, 1)) : Interval.All)];
    }

    /// <summary>The coordinates of the point that it was made around.</summary>
    public double[] Origin { get; }

    /// <summary>The range of each coordinate. A finite end stands for a limit law.</summary>
    public Interval[] Box { get; }

    /// <summary>The chart; null unless a location, a scale and a shape are all to be estimated.</summary>
    /// <param name="unknowns">What a point's coordinates stand for.</param>
    /// <param name="member">The distribution at a point, with any terms at their means.</param>
    /// <param name="point">A point that has one.</param>
    public static QuantileChart? Around(IReadOnlyList<Unknown> unknowns, Func<double[], IDistribution?> member, double[] point)
    {
        int[] inUnits = [.. Enumerable.Range(0, unknowns.Count).Where(i => unknowns[i] is { IsSlope: false, Parameter.Role: not ParameterRole.Shape })];
        int[] locations = Array.FindAll(inUnits, i => unknowns[i].Parameter is { Role: ParameterRole.Location } own && own.Domain == Interval.All);
        if (inUnits.Except(locations).ToArray() is not [var scale] || locations is not [var location] || !unknowns.Any(IsShape)
            || unknowns[scale].Parameter.Role == ParameterRole.Location
            || member(point)?.Family.Parameters.Count(parameter => parameter.Role != ParameterRole.Shape) != 2)
        {
            return null;
        }

        var chart = new QuantileChart(unknowns, member, point, location, scale);
        return chart.centre.Spread > 0 && Math.Abs(chart.centre.Lever) < LongestLever ? chart : null;
    }

    /// <summary>The point with these coordinates; null if the family has no member there.</summary>
    public double[]? PointAt(double[] coordinates)
    {
        double[] point = [.. coordinates];
        (point[location], point[scale]) = (around[location], around[scale]);
        Outline own = OutlineAt(point);
        double median = centre.Median + (centre.Spread * coordinates[location]), spread = centre.Spread * Math.Exp(coordinates[scale]);
        Unknown stretched = unknowns[scale];
        point[location] = unknowns[location].CoordinateOf(median - (own.Lever * spread));
        point[scale] = stretched.CoordinateOf(stretched.Parameter.Rescale(stretched.ValueAt(around[scale]), 0, spread / own.Spread));

        // A stretch about a distant location is mostly a shift.
        foreach ((int stretch, int shift) in slopes)
        {
            if (shift < 0)
            {
                point[stretch] /= Damping(own.Lever);
            }
            else
            {
                point[shift] -= Drift(point[stretch], own.Lever * spread);
            }
        }

        return SpanKernels.AreFinite(point) ? point : null;
    }

    /// <summary>How much flatter than usual a likelihood may be expected to be along a coordinate.</summary>
    public double Flatness(int coordinate) => Box[coordinate] == Interval.All ? 1 : Damping(centre.Lever);

    private static bool IsShape(Unknown unknown) => unknown is { IsSlope: false, Parameter.Role: ParameterRole.Shape };

    private static double Damping(double lever) => double.Hypot(1, lever);

    // The slope of the location that moves a median, at this distance from it, as much as a slope of the scale does.
    private double Drift(double slope, double distance)
    {
        Unknown own = unknowns[scale];
        double unitsPerLog = own.CoordinateOf(own.Parameter.Rescale(own.ValueAt(around[scale]), 0, Math.E)) - around[scale];
        return slope / unitsPerLog * distance / unknowns[location].Unit;
    }

    private Outline OutlineAt(double[] point)
    {
        if (member(point) is not { } own)
        {
            return new(double.NaN, double.NaN, double.NaN);
        }

        double median = own.Quantile(0.5), spread = own.Quantile(0.75) - own.Quantile(0.25);
        return new(median, spread, (median - unknowns[location].ValueAt(point[location])) / spread);
    }

    // A limit law lies where the lever keeps growing by a factor with each step of the shape.
    private double Limit(int shape, int direction)
    {
        double[] point = [.. around];
        for (double before = 0, lever = Math.Abs(centre.Lever); lever > 1.5 * before; (before, lever) = (lever, Math.Abs(OutlineAt(point).Lever)))
        {
            if (lever > LongestLever)
            {
                return point[shape];
            }

            point[shape] += direction;
        }

        return direction * double.PositiveInfinity;
    }

    /// <summary>A member's median, its interquartile range, and how many of those the median lies above the location.</summary>
    private readonly record struct Outline(double Median, double Spread, double Lever);
}
