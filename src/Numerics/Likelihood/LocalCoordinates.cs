namespace Tailfit.Numerics;

/// <summary>
/// Coordinates for the members near a given one, in which a likelihood is close to quadratic. Location and scale are
/// replaced by the position and spread of the body. Where an end point is near the data, that side is anchored instead: its
/// coordinate is the depth, −logit of the tail probability beyond the extreme value. Every shape then covers the data, and
/// an end point that closes in on them is a coordinate that grows. The shape's coordinates come last. For one thread.
/// </summary>
internal sealed class LocalCoordinates
{
    /// <summary>The depth that one unit of its coordinate stands for.</summary>
    public const double DepthUnit = 3;

    /// <summary>A depth at which the end point is, to all purposes, on the value.</summary>
    public const double Deepest = 590;

    private readonly Objective objective;
    private readonly int[] slots;
    private readonly Probability inner, outer;
    private readonly double centre, spread;
    private readonly double[] posts, lastCoordinates;
    private IDistribution? lastShape;
    private double shapeCentre, shapeSpread;

    /// <summary>
    /// Sets up coordinates around a member. If its support misses the data, <see cref="Origin"/> is a member that covers them.
    /// </summary>
    /// <param name="space">The space of shapes.</param>
    /// <param name="objective">What is maximized.</param>
    /// <param name="member">The member.</param>
    /// <param name="anchors">The sides to anchor.</param>
    /// <param name="ends">Values to put anchored end points on, in place of the extreme values; NaN for none.</param>
    public LocalCoordinates(ShapeSpace space, Objective objective, IDistribution member, (bool Lower, bool Upper) anchors, double[]? ends =
        null)
    {
        posts = [objective.Extreme(Side.Lower), objective.Extreme(Side.Upper)];
        (Space, double[] shape) = space.Locate(member);
        (this.objective, Anchors) = (objective, anchors);
        FirstShape = (Space.CanShift ? 1 : 0) + (Space.CanScale ? 1 : 0);
        slots = [anchors.Lower ? 0 : -1, anchors.Upper ? (anchors.Lower ? 1 : 0) : -1];
        Origin = [.. new double[FirstShape], .. shape];
        lastCoordinates = new double[shape.Length];
        foreach (Side side in Objective.Sides)
        {
            if (ends is not null && !double.IsNaN(ends[(int)side]))
            {
                (posts[(int)side], Origin[Slot(side)]) = (ends[(int)side], Deepest / DepthUnit);
            }
            else if (Slot(side) >= 0)
            {
                double depth = (side == Side.Lower ? -1 : 1) * member.Tails(objective.Extreme(side)).Logit;
                Origin[Slot(side)] = (Math.Abs(depth) < 600 ? depth : UsualDepth) / DepthUnit;
            }
        }

        if (FirstShape > (anchors.Lower ? 1 : 0) + (anchors.Upper ? 1 : 0))
        {
            double lower = member.Tails(objective.Outline.Lower).Logit, upper = member.Tails(objective.Outline.Upper).Logit;
            (lower, upper) = lower > -20 && upper < 6 && upper > lower ? (Math.Min(lower, upper - 1), upper) : (-1, 1);
            (inner, outer) = (Probability.FromLogit(lower), Probability.FromLogit(upper));
            (centre, spread) = Body(member);
        }
    }

    public ShapeSpace Space { get; }

    public (bool Lower, bool Upper) Anchors { get; }

    /// <summary>The coordinates of the member that the coordinates were set up around.</summary>
    public double[] Origin { get; }

    /// <summary>The index of the first coordinate of the shape.</summary>
    public int FirstShape { get; }

    /// <summary>The depth at which an extreme value ordinarily lies.</summary>
    public double UsualDepth => Math.Log(objective.Sample.Count + 1.0);

    /// <summary>The sides whose end points are near the data and can be moved.</summary>
    public static (bool Lower, bool Upper) AnchorsFor(ShapeSpace space, Objective objective, IDistribution member)
    {
        double range = objective.Extreme(Side.Upper) - objective.Extreme(Side.Lower);
        double reach = range > 0 ? Math.Min(range, 2 * objective.Outline.Spread) : objective.Outline.Spread;
        bool IsNear(Side side) => objective.Gap(member, side) < reach
            && (space.CanShift || (space.CanScale && Objective.End(member, side) * objective.Extreme(side) > 0));

        (bool lower, bool upper) = (IsNear(Side.Lower), IsNear(Side.Upper));
        if (!lower || !upper || (space.CanShift && space.CanScale && range > 0))
        {
            return (lower, upper);
        }

        bool lowerIsNearer = objective.Gap(member, Side.Lower) <= objective.Gap(member, Side.Upper);
        return (lowerIsNearer, !lowerIsNearer);
    }

    public static Probability AtDepth(Side side, double depth) => Probability.FromLogit(side == Side.Lower ? -depth : depth);

    /// <summary>The coordinate that holds a side's depth, or −1 if that side is not anchored.</summary>
    public int Slot(Side side) => slots[(int)side];

    /// <summary>The range of each coordinate.</summary>
    public Interval[] Box()
    {
        var box = new Interval[Origin.Length];
        for (int i = 0; i < box.Length; i++)
        {
            box[i] = i < FirstShape ? new(-200, 200) : Space.LimitsOf(i - FirstShape);
        }

        return box;
    }

    public IDistribution? Member(double[] point) => Place(point, out _);

    /// <summary>The member before it is shifted and scaled.</summary>
    public IDistribution? Shape(double[] point)
    {
        ReadOnlySpan<double> coordinates = point.AsSpan(FirstShape);
        if (lastShape is null || !coordinates.SequenceEqual(lastCoordinates))
        {
            coordinates.CopyTo(lastCoordinates);
            lastShape = Space.Shape(coordinates);
            (shapeCentre, shapeSpread) = lastShape is not null && spread != 0 ? Body(lastShape) : default;
        }

        return lastShape;
    }

    /// <summary>The criterion: NaN outside the family's valid region, and −∞ where it is not finite.</summary>
    public double Value(double[] point) => Place(point, out double factor) is { } member
        ? objective.Value(member, LogDensityNearEnd(member, point, factor, Side.Lower),
        LogDensityNearEnd(member, point, factor, Side.Upper))
        : lastShape is null ? double.NaN : double.NegativeInfinity;

    /// <summary>Whether the member at this point calls for other anchors, or for another of its scales as the unit.</summary>
    public bool IsOutgrown(double[] point, IDistribution member)
    {
        for (int j = 0; j < Space.Dimension && Space.CanScale; j++)
        {
            if (Space.ParameterOf(j).Role == ParameterRole.Scale && Math.Abs(point[FirstShape + j]) > 1.6)
            {
                return true;
            }
        }

        return AnchorsFor(Space, objective, member) != Anchors;
    }

    private IDistribution? Place(double[] point, out double factor)
    {
        factor = 1;
        if (double.IsNaN(SpanKernels.Sum(point)) || Shape(point) is not { } shape)
        {
            return null;
        }

        if (Anchors is (false, false))
        {
            factor = Space.CanScale ? spread * Math.Exp(point[FirstShape - 1]) / shapeSpread : 1;
            return Space.Move(shape, Space.CanShift ? centre + (spread * point[0]) - (factor * shapeCentre) : 0, factor);
        }

        Side side = Anchors.Lower ? Side.Lower : Side.Upper;
        double extreme = posts[(int)side], anchor = shape.Quantile(AtDepth(side, DepthUnit * point[0]));
        factor = Anchors is (true, true)
            ? (posts[1] - extreme) / (shape.Quantile(AtDepth(Side.Upper, DepthUnit * point[1])) - anchor)
            : !Space.CanShift ? extreme / anchor
            : Space.CanScale ? spread * Math.Exp(point[1]) / shapeSpread : 1;
        return Space.Move(shape, Space.CanShift ? extreme - (factor * anchor) : 0, factor);
    }

    // Without a shift, the size that a scale acts on is the distance from 0.
    private (double Centre, double Spread) Body(IDistribution member)
    {
        double lower = member.Quantile(inner), upper = member.Quantile(outer);
        return ((lower + upper) / 2, Space.CanShift ? upper - lower : double.Hypot(lower, upper));
    }

    // Close to the end point the distance from it has lost its digits, but the tail probability has not.
    private double LogDensityNearEnd(IDistribution member, double[] point, double factor, Side side) =>
        Slot(side) >= 0 && objective.HasDensityAt(side) && objective.Gap(member, side) < 1e-4 * objective.Outline.Spread
            ? -Math.Log(factor * lastShape!.QuantileDensity(AtDepth(side, DepthUnit * point[Slot(side)])))
            : double.NaN;
}
