namespace Tailfit.Numerics;

/// <summary>Follows the criterion uphill from one member, and finds out whether that ends at a maximum.</summary>
internal sealed class Climb
{
    private const int MostSteps = 150, StepsPerChart = 12;

    // How far a coordinate of the shape may go from its usual value: before a maximum is doubted, at first, and at all.
    private const double Far = 4, FirstReach = 8, LastReach = 36;

    private readonly Objective objective;
    private readonly bool[] pinned = new bool[2];
    private Chart chart;
    private Interval[] box = [];
    private NewtonAscent newton = null!;
    private double reach = FirstReach;
    private int simplexRuns, releases, pushes, crawls;

    private Climb(Objective objective, Chart chart, double value)
    {
        (this.objective, this.chart) = (objective, chart);
        Enter(chart, value);
    }

    private IDistribution Member => chart.Member(newton.Point)!;

    /// <summary>A chart whose origin is the member or, if that misses some of the data, one like it that does not; or null.</summary>
    public static (Chart Chart, double Value)? Foothold(ShapeSpace space, Objective objective, IDistribution member)
    {
        // Moving one end point out can bring the other in.
        IDistribution? moved = member;
        for (int attempt = 0; attempt < 2 && moved is not null; attempt++)
        {
            var chart = new Chart(space, objective, moved, Chart.AnchorsFor(space, objective, moved));
            if (chart.Value(chart.Origin) is double value && double.IsFinite(value))
            {
                return (chart, value);
            }

            moved = chart.Member(chart.Origin);
        }

        return null;
    }

    public static Summit From(Objective objective, (Chart Chart, double Value) foothold) =>
        new Climb(objective, foothold.Chart, foothold.Value).Run();

    private Summit Run()
    {
        for (int step = 1; step <= MostSteps; step++)
        {
            AdjustPins(atRest: false);
            Progress progress = newton.Step();
            IDistribution member = Member;
            if (Divergence(member, progress) is { } divergence)
            {
                return divergence;
            }

            crawls = newton.Radius < 1e-3 ? crawls + 1 : 0;
            if (crawls >= 3 && IsAtEdge())
            {
                return End(Ending.Edge);
            }

            if (progress != Progress.Rising && AdjustPins(atRest: true))
            {
                continue;
            }

            int farthest = Farthest(progress == Progress.Rising ? (step % StepsPerChart == 0 ? Far : reach - 1e-9) : Far);
            if (farthest >= 0 && Probe(farthest, progress, out bool moved) is var runaway && (runaway is not null || moved))
            {
                if (runaway is not null)
                {
                    return runaway;
                }
            }
            else if (progress == Progress.Converged)
            {
                return IsAtKink(member) ? Resolve(Progress.Stalled) ?? End(Ending.Maximum) : End(Ending.Maximum);
            }
            else if (progress != Progress.Rising || step % StepsPerChart == 0 || chart.IsOutgrown(newton.Point, member))
            {
                bool isNew = Rechart(member);
                if (progress != Progress.Rising && !isNew && Resolve(progress) is { } summit)
                {
                    return summit;
                }
            }
        }

        return Farthest(Far / 2) is >= 0 and int drifting ? Runaway(drifting) : End(Ending.Unfinished);
    }

    private Summit End(Ending ending, Side side = default) => new(ending, Member, newton.Value) { Side = side, Pinned = (pinned[0], pinned[1]) };

    private Summit Runaway(int coordinate) => End(Ending.Runaway, Offset(coordinate) < 0 ? Side.Lower : Side.Upper) with
    {
        Parameter = chart.Space.ParameterOf(coordinate - chart.FirstShape),
    };

    private void Enter(Chart next, double value)
    {
        double radius = newton?.Radius ?? 0.5;
        (chart, box) = (next, next.Box());
        newton = new NewtonAscent(next.Value, [.. next.Origin], value, box, objective.Magnitude) { Radius = radius };
        for (int i = chart.FirstShape; i < box.Length; i++)
        {
            reach = Math.Abs(Offset(i)) > reach ? Math.Abs(Offset(i)) + 1 : reach;
        }

        SetReach(reach);
        foreach (Side side in Objective.Sides)
        {
            if (pinned[(int)side] &= chart.Slot(side) >= 0)
            {
                Hold(chart.Slot(side));
            }
        }
    }

    // Returns whether the anchors have changed.
    private bool Rechart(IDistribution member)
    {
        var next = new Chart(chart.Space, objective, member, Chart.AnchorsFor(chart.Space, objective, member));
        foreach (Side side in Objective.Sides)
        {
            if (next.Slot(side) >= 0 && chart.Slot(side) >= 0)
            {
                next.Origin[next.Slot(side)] = newton.Point[chart.Slot(side)];
            }
        }

        double value = next.Value(next.Origin);
        bool isNew = next.Anchors != chart.Anchors;
        if (!(value > newton.Value - (1e-6 * objective.Magnitude)))
        {
            return false;
        }

        Enter(next, value);
        return isNew;
    }

    private void Hold(int coordinate) => box[coordinate] = new(newton.Point[coordinate], newton.Point[coordinate]);

    private void SetReach(double distance)
    {
        reach = distance;
        for (int j = 0; j < chart.Space.Dimension; j++)
        {
            (double home, Interval limits) = (chart.Space.Axes[j].Home, chart.Space.LimitsOf(j));
            box[chart.FirstShape + j] = new(
                double.IsFinite(limits.Lower) ? limits.Lower : home - reach, double.IsFinite(limits.Upper) ? limits.Upper : home + reach);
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
        for (int step = 0; step < 8 && double.IsFinite(further.Value) && further.Step() == Progress.Rising; step++)
        {
        }

        double gain = further.Value - newton.Value, noise = 1e-7 * objective.Magnitude;
        moved = isAtReach || gain > noise;
        bool hasLevelled = gain > -noise && gain < (isAtReach ? 1e-3 * objective.Terms : progress == Progress.Rising ? -noise : noise);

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

    // Where the density at an end point is finite, the likelihood can be greatest with that end on the extreme value.
    private bool AdjustPins(bool atRest)
    {
        bool changed = false;
        foreach (Side side in Objective.Sides)
        {
            int slot = chart.Slot(side);
            if (slot < 0 || !objective.HasDensityAt(side))
            {
                continue;
            }

            IDistribution shape = chart.Shape(newton.Point)!;
            double exponent = Objective.Exponent(shape, side);
            if (!pinned[(int)side] && exponent == 1 && newton.TryMove(slot, PinDepth(shape, side) / Chart.DepthUnit,
                force: newton.Point[slot] * Chart.DepthUnit > chart.UsualDepth + 16))
            {
                Hold(slot);
                changed = pinned[(int)side] = true;
            }
            else if (pinned[(int)side] && (atRest || exponent < 1) && releases < 8 && Release(slot, force: exponent < 1))
            {
                (box[slot], pinned[(int)side], changed) = (chart.Box()[slot], false, true);
                releases++;
            }
        }

        return changed;
    }

    private bool Release(int slot, bool force)
    {
        bool moved = false;
        foreach (double extra in (ReadOnlySpan<double>)[7, 3, 0])
        {
            moved |= newton.TryMove(slot, (chart.UsualDepth + extra) / Chart.DepthUnit, force && !moved);
        }

        return moved;
    }

    // As deep as the family's slope is free of rounding noise. Where the density has a cusp, even 1e-12 is far from the end.
    private double PinDepth(IDistribution shape, Side side)
    {
        foreach (double depth in (ReadOnlySpan<double>)[590, chart.UsualDepth + 24])
        {
            double LogSlope(double deeper) => Math.Log(shape.QuantileDensity(Chart.AtDepth(side, depth + deeper)));
            (double before, double at, double after) = (LogSlope(-1e-3), LogSlope(0), LogSlope(1e-3));
            if (Math.Abs(after - before) < 1e-4 && Math.Abs(before + after - (2 * at)) < 1e-8)
            {
                return depth;
            }
        }

        return chart.UsualDepth + 11.5;
    }

    private Summit? Divergence(IDistribution member, Progress progress)
    {
        foreach (Side side in Objective.Sides)
        {
            int slot = chart.Slot(side);
            bool isDeep = slot >= 0 && newton.Point[slot] * Chart.DepthUnit > chart.UsualDepth + 6;
            bool isTouching = progress != Progress.Converged && objective.Gap(member, side) < 1e-9 * objective.Outline.Spread
                && (chart.Space.CanShift || objective.Extreme(side) != 0 && Objective.End(member, side) != 0);
            if (objective.HasDensityAt(side) && (isDeep || isTouching) && Objective.Exponent(member, side) is double exponent
                && (exponent > 1 || (isTouching && IsPeak(member, side))))
            {
                return End(Ending.Spike, side);
            }
        }

        if (progress == Progress.Converged || !chart.Space.CanScale)
        {
            return null;
        }

        SampleOutline outline = objective.Outline;
        double spread = (member.Quantile(outline.UpperShare) - member.Quantile(outline.LowerShare)) / outline.Spread;
        return spread < 1e-7 ? End(Ending.Degenerate, Side.Lower)
            : spread > 1e12 && progress != Progress.Rising ? End(Ending.Degenerate, Side.Upper) : null;
    }

    // A density that vanishes or stays finite at the end point can still pile up without bound beside it.
    private bool IsPeak(IDistribution member, Side side)
    {
        double depth = chart.Slot(side) >= 0 ? newton.Point[chart.Slot(side)] * Chart.DepthUnit : chart.UsualDepth;
        IDistribution shape = chart.Shape(newton.Point)!;
        double factor = (member.Quantile(0.75) - member.Quantile(0.25)) / (shape.Quantile(0.75) - shape.Quantile(0.25));
        return factor * shape.QuantileDensity(Chart.AtDepth(side, depth)) < 1e-5 * objective.Outline.Spread;
    }

    // Newton's method has stopped short. Returns null if a search without derivatives gets it going again.
    private Summit? Resolve(Progress progress)
    {
        if (newton.IsAtEdge)
        {
            return End(Ending.Edge);
        }

        if (progress == Progress.Level)
        {
            return Farthest(Far / 2) is >= 0 and int drifting && objective.Sample.IsComplete ? Runaway(drifting) : End(Ending.Undetermined);
        }

        if (IsAtEdge())
        {
            return End(Ending.Edge);
        }

        double before = newton.Value;
        newton.Point.CopyTo(chart.Origin, 0);
        (double value, bool settled) = Simplex.Maximize(chart.Value, chart.Origin, box, 1e-9 * objective.Magnitude);
        Enter(chart, value);
        return value - before > 1e-6 * objective.Magnitude && ++simplexRuns < 4 ? null
            : IsAtEdge() ? End(Ending.Edge)
            : Divergence(Member, Progress.Stalled) ?? End(settled || value - before < 1e-6 * objective.Magnitude ? Ending.Maximum : Ending.Unfinished);
    }

    // The criterion has a corner where an end point crosses a censoring limit, and differences round it off.
    private bool IsAtKink(IDistribution member)
    {
        double margin = 1e-2 * objective.Outline.Spread;
        foreach (CensoredGroup group in objective.Sample.Censored)
        {
            if (Math.Abs(group.Lower - member.Support.Lower) < margin || Math.Abs(group.Upper - member.Support.Upper) < margin)
            {
                return chart.Anchors != (false, false);
            }
        }

        return false;
    }

    private bool IsAtEdge()
    {
        for (int k = 2 * chart.FirstShape; k < 2 * box.Length; k++)
        {
            double[] beside = [.. newton.Point];
            beside[k / 2] += k % 2 == 0 ? 1e-2 : -1e-2;
            if (box[k / 2].Contains(beside[k / 2]) && chart.Shape(beside) is null)
            {
                return true;
            }
        }

        return false;
    }
}
