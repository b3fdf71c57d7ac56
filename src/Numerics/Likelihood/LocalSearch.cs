namespace Tailfit.Numerics;

/// <summary>Follows the criterion uphill from one member, and finds out whether that ends at a maximum.</summary>
internal sealed partial class LocalSearch
{
    private const int MostSteps = 150, StepsBeforeRecentring = 12;

    // How far a coordinate of the shape may go from its usual value: before a maximum is doubted, at first, and at all.
    private const double Far = 4, FirstReach = 8, LastReach = 36;

    private readonly Objective objective;
    private readonly bool[] pinned = new bool[2];
    private LocalCoordinates local;
    private Interval[] box = [];
    private NewtonAscent newton = null!;
    private double reach = FirstReach;
    private int simplexRuns, releases, pushes, shortSteps;

    private LocalSearch(Objective objective, LocalCoordinates local, double value)
    {
        (this.objective, this.local) = (objective, local);
        Enter(local, value);
    }

    private IDistribution Member => local.Member(newton.Point)!;

    public static SearchResult From(Objective objective, StartingPoint start) =>
        new LocalSearch(objective, start.Local, start.Value).Run();

    // As a weight nears its bound of 0, its term's exponent can diverge without changing the likelihood. That is no maximum.
    private SearchResult Top()
    {
        if (local.Space.IsBesideBound(newton.Point.AsSpan(local.FirstShape)))
        {
            return End(Termination.Edge);
        }

        double size = Math.Max(objective.Outline.Spread, Objective.Sides.Max(side => Math.Abs(objective.Extreme(side))));
        if (local.Space.IsLostToRounding(Member, size))
        {
            return End(Termination.Rounding);
        }

        // With a weight of exactly 0, the shape that goes with it has no effect, and gets its usual value.
        for (int i = local.FirstShape; i < box.Length && local.Space.Axes.Any(axis => axis.Parameter.IncludesEnds); i++)
        {
            double[] usual = [.. newton.Point];
            usual[i] -= Offset(i);
            if (Math.Abs(Offset(i)) > 1e-3 && Math.Abs(local.Value(usual) - newton.Value) < 1e-12 * objective.Magnitude)
            {
                newton.TryMove(i, usual[i], force: true);
            }
        }

        return End(Termination.Maximum);
    }

    private SearchResult Run()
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

            shortSteps = newton.Radius < 1e-3 ? shortSteps + 1 : 0;
            if (shortSteps >= 3 && IsAtEdge())
            {
                return End(Termination.Edge);
            }

            if (progress != Progress.Rising && AdjustPins(atRest: true))
            {
                continue;
            }

            bool isDue = progress != Progress.Rising || step % StepsBeforeRecentring == 0;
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

            if ((isDue || shortSteps >= 3) && SlideAlongKink() && (progress != Progress.Rising || shortSteps >= 3))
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
            else if ((isDue || local.IsOutgrown(newton.Point, member)) && !Recentre() && progress != Progress.Rising
                && Resolve(progress) is { } result)
            {
                return result;
            }
        }

        return Farthest(Far / 2) is >= 0 and int drifting ? Runaway(drifting) : End(IsAtEdge() ? Termination.Edge : Termination.Unfinished);
    }

    private SearchResult End(Termination termination, Side side = default) =>
        new(termination, Member, newton.Value) { Side = side, Pinned = (pinned[0], pinned[1]) };

    private SearchResult Runaway(int coordinate) => End(Termination.Runaway, Offset(coordinate) < 0 ? Side.Lower : Side.Upper) with
    {
        Parameter = local.Space.ParameterOf(coordinate - local.FirstShape),
    };

    private void Enter(LocalCoordinates next, double value)
    {
        double radius = newton?.Radius ?? 0.5;
        (local, box) = (next, next.Box());
        newton = new NewtonAscent(next.Value, [.. next.Origin], value, box, objective.Magnitude) { Radius = radius };
        for (int i = local.FirstShape; i < box.Length; i++)
        {
            reach = Math.Abs(Offset(i)) > reach ? Math.Abs(Offset(i)) + 1 : reach;
        }

        SetReach(reach);
        foreach (Side side in Objective.Sides)
        {
            if (pinned[(int)side] &= local.Slot(side) >= 0)
            {
                Hold(local.Slot(side));
            }
        }
    }

    // Returns whether the anchors have changed.
    private bool Recentre()
    {
        IDistribution member = Member;
        var next = new LocalCoordinates(local.Space, objective, member, LocalCoordinates.AnchorsFor(local.Space, objective, member));
        foreach (Side side in Objective.Sides)
        {
            if (next.Slot(side) >= 0 && local.Slot(side) >= 0)
            {
                next.Origin[next.Slot(side)] = newton.Point[local.Slot(side)];
            }
        }

        double value = next.Value(next.Origin);
        bool isNew = next.Anchors != local.Anchors;
        if (!(value > newton.Value - (1e-6 * objective.Magnitude)))
        {
            return false;
        }

        Enter(next, value);
        return isNew;
    }

    private void Hold(int coordinate) => box[coordinate] = new(newton.Point[coordinate], newton.Point[coordinate]);

    // Newton's method has stopped short. Returns null if a search without derivatives gets it going again.
    private SearchResult? Resolve(Progress progress)
    {
        if (newton.IsAtEdge)
        {
            return End(Termination.Edge);
        }

        if (progress == Progress.Level)
        {
            return Farthest(objective.Sample.IsComplete ? Far / 2 : Far) is >= 0 and int drifting
                ? Runaway(drifting) : End(Termination.Undetermined);
        }

        if (IsAtEdge())
        {
            return End(Termination.Edge);
        }

        double before = newton.Value;
        newton.Point.CopyTo(local.Origin, 0);
        (double value, bool settled) = Simplex.Maximize(local.Value, local.Origin, box, 1e-9 * objective.Magnitude);
        Enter(local, value);
        SlideAlongKink();
        return value - before > 1e-6 * objective.Magnitude && ++simplexRuns < 4 ? null
            : IsAtEdge() ? End(Termination.Edge)
            : Divergence(Member, Progress.Stalled) ?? (settled || value - before < 1e-6 * objective.Magnitude
            ? Top() : End(Termination.Unfinished));
    }

    // Returns whether there is a kink nearby.
    private bool SlideAlongKink()
    {
        if (objective.Sample.IsComplete || Kinks.Best(local, objective, Member) is not var (member, value))
        {
            return false;
        }

        // A point that has crept into the kink's margin is higher by a trifle, but no better placed.
        double least = newton.Value - (1e-7 * objective.Magnitude);
        var next = new LocalCoordinates(local.Space, objective, member, local.Anchors);
        if (value > least && next.Value(next.Origin) is double there && there > least)
        {
            Enter(next, there);
        }

        return true;
    }

    private bool IsAtEdge()
    {
        for (int k = 2 * local.FirstShape; k < 2 * box.Length; k++)
        {
            double[] beside = [.. newton.Point];
            beside[k / 2] += k % 2 == 0 ? 1e-2 : -1e-2;
            if (box[k / 2].Contains(beside[k / 2]) && local.Shape(beside) is null)
            {
                return true;
            }
        }

        return local.Space.IsBesideBound(newton.Point.AsSpan(local.FirstShape));
    }
}
