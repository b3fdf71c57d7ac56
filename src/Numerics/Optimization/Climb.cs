namespace Tailfit.Numerics;

/// <summary>Follows the criterion uphill from one member, and finds out whether that ends at a maximum.</summary>
internal sealed partial class Climb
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

    /// <summary>
    /// A chart whose origin is the member or, if that misses some of the data, one like it that does not; or null.
    /// </summary>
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

    // A weight that is all but 0 can hold a term that is all but infinite: a ridge towards the edge, too narrow to follow.
    private Summit Top()
    {
        if (chart.Space.IsBesideBound(newton.Point.AsSpan(chart.FirstShape)))
        {
            return End(Ending.Edge);
        }

        double size = Math.Max(objective.Outline.Spread, Objective.Sides.Max(side => Math.Abs(objective.Extreme(side))));
        if (chart.Space.IsLostToRounding(Member, size))
        {
            return End(Ending.Rounding);
        }

        // With a weight of exactly 0, the shape that goes with it has no effect, and gets its usual value.
        for (int i = chart.FirstShape; i < box.Length && chart.Space.Axes.Any(axis => axis.Parameter.IncludesEnds); i++)
        {
            double[] usual = [.. newton.Point];
            usual[i] -= Offset(i);
            if (Math.Abs(Offset(i)) > 1e-3 && Math.Abs(chart.Value(usual) - newton.Value) < 1e-12 * objective.Magnitude)
            {
                newton.TryMove(i, usual[i], force: true);
            }
        }

        return End(Ending.Maximum);
    }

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

            bool isDue = progress != Progress.Rising || step % StepsPerChart == 0;
            if (Farthest(isDue ? Far : reach - 1e-9) is >= 0 and int farthest)
            {
                if (Probe(farthest, progress, out bool moved) is { } runaway)
                {
                    return runaway;
                }

                if (moved)
                {
                    continue;
                }
            }

            if ((isDue || crawls >= 3) && SlideAlongKink() && (progress != Progress.Rising || crawls >= 3))
            {
                if (Resolve(Progress.Stalled) is { } corner)
                {
                    return corner;
                }
            }
            else if (progress == Progress.Converged)
            {
                return Top();
            }
            else if ((isDue || chart.IsOutgrown(newton.Point, member)) && !Rechart() && progress != Progress.Rising
                && Resolve(progress) is { } summit)
            {
                return summit;
            }
        }

        return Farthest(Far / 2) is >= 0 and int drifting ? Runaway(drifting) : End(IsAtEdge() ? Ending.Edge : Ending.Unfinished);
    }

    private Summit End(Ending ending, Side side = default) =>
        new(ending, Member, newton.Value) { Side = side, Pinned = (pinned[0], pinned[1]) };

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
    private bool Rechart()
    {
        IDistribution member = Member;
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

    // Newton's method has stopped short. Returns null if a search without derivatives gets it going again.
    private Summit? Resolve(Progress progress)
    {
        if (newton.IsAtEdge)
        {
            return End(Ending.Edge);
        }

        if (progress == Progress.Level)
        {
            return Farthest(objective.Sample.IsComplete ? Far / 2 : Far) is >= 0 and int drifting
                ? Runaway(drifting) : End(Ending.Undetermined);
        }

        if (IsAtEdge())
        {
            return End(Ending.Edge);
        }

        double before = newton.Value;
        newton.Point.CopyTo(chart.Origin, 0);
        (double value, bool settled) = Simplex.Maximize(chart.Value, chart.Origin, box, 1e-9 * objective.Magnitude);
        Enter(chart, value);
        SlideAlongKink();
        return value - before > 1e-6 * objective.Magnitude && ++simplexRuns < 4 ? null
            : IsAtEdge() ? End(Ending.Edge)
            : Divergence(Member, Progress.Stalled) ?? (settled || value - before < 1e-6 * objective.Magnitude
            ? Top() : End(Ending.Unfinished));
    }

    // Returns whether there is a kink nearby.
    private bool SlideAlongKink()
    {
        if (objective.Sample.IsComplete || Kinks.Best(chart, objective, Member) is not var (member, value))
        {
            return false;
        }

        // A point that has crept into the kink's margin is higher by a trifle, but no better placed.
        double least = newton.Value - (1e-7 * objective.Magnitude);
        var next = new Chart(chart.Space, objective, member, chart.Anchors);
        if (value > least && next.Value(next.Origin) is double there && there > least)
        {
            Enter(next, there);
        }

        return true;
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

        return chart.Space.IsBesideBound(newton.Point.AsSpan(chart.FirstShape));
    }
}
