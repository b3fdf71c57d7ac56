using System.Numerics.Tensors;

namespace Tailfit.Plugins.Estimators;

/// <summary>A shape, placed as well as it can be.</summary>
/// <param name="Space">The space that the coordinates belong to.</param>
/// <param name="Coordinates">The shape's coordinates.</param>
/// <param name="Shape">The shape.</param>
/// <param name="Figures">What the model gives for it.</param>
/// <param name="Shift">The shift that goes with it.</param>
/// <param name="Factor">The scale that goes with it.</param>
/// <param name="Loss">The sum of squared or absolute residuals.</param>
internal sealed record Placement(
    ShapeSpace Space, double[] Coordinates, IDistribution Shape, double[] Figures, double Shift, double Factor, double Loss)
{
    /// <summary>Why this is no minimum, as the end of a sentence; null if it is one.</summary>
    public string? Trouble { get; init; }
}

/// <summary>Brings figures that depend on a shape close to their targets, by the Gauss-Newton method in a trust region.</summary>
/// <param name="target">The targets.</param>
/// <param name="model">The figures of a shape; null where they do not exist.</param>
/// <param name="cancellation">Checked at each evaluation.</param>
internal sealed class ShapeRegression(double[] target, Func<IDistribution, double[]?> model, CancellationToken cancellation)
{
    private const int MostSteps = 120;
    private const double DifferenceStep = 2e-6, Far = 8, Farthest = 36;
    private const string AtEdge = "up to the edge of the region in which the method applies";

    /// <summary>Whether the figures are values of the variable, which a shift and a scale act on.</summary>
    public bool IsPlaced { get; init; }

    /// <summary>Whether the absolute residuals are summed, and not their squares.</summary>
    public bool IsAbsolute { get; init; }

    /// <summary>A loss at which to stop, for equations that can be solved exactly.</summary>
    public double Enough { get; init; }

    public Placement? Place(ShapeSpace space, IDistribution? member)
    {
        if (member is null)
        {
            return null;
        }

        (ShapeSpace own, double[] coordinates) = space.Locate(member);
        return Place(own, coordinates);
    }

    public Placement? Place(ShapeSpace space, double[] coordinates)
    {
        if (Evaluate(space, coordinates) is not var (shape, figures))
        {
            return null;
        }

        (double shift, double factor) = (0, 1);
        if (IsPlaced && (space.CanShift || space.CanScale))
        {
            (List<double[]> columns, double[] values) = (Columns(space, figures), space.CanScale ? target : Residuals(figures, 0, 1));
            double[] line = IsAbsolute ? LinearFit.AbsoluteDeviations(columns, values, 0, 1) : LinearFit.Squares(columns, values);
            (shift, factor) = (space.CanShift ? line[0] : 0, space.CanScale ? line[^1] : 1);
        }

        double loss = Loss(Residuals(figures, shift, factor));
        return factor > 0 && double.IsFinite(loss) ? new(space, coordinates, shape, figures, shift, factor, loss) : null;
    }

    public Placement Descend(Placement at)
    {
        var region = new TrustRegion(at.Space.Dimension) { LargestRadius = 2 };
        double earlier = at.Loss;
        for (int step = 0; step < MostSteps && at.Space.Dimension > 0 && at.Loss > Enough; step++)
        {
            if (step % 8 == 7)
            {
                // Near a root the loss falls fast, so a slow descent is not worth finishing.
                if (Enough > 0 && at.Loss > 0.5 * earlier)
                {
                    break;
                }

                (earlier, at) = (at.Loss, Place(at.Space, at.Shape) ?? at);
            }

            if (Slopes(at) is not { } slopes)
            {
                return at with { Trouble = AtEdge };
            }

            Placement? next = null;
            for (bool isBlocked = false; next is null || !(next.Loss < at.Loss); isBlocked |= next is null)
            {
                double[] to = [.. at.Coordinates];
                TrustStep proposed = IsAbsolute ? ProposeAbsolute(at, slopes, region.Radius, to) : ProposeSquares(at, slopes, region, to);
                if (!(proposed.Gain > (Enough > 0 ? 1e-6 : 1e-15) * at.Loss) || proposed.Length < (Enough > 0 ? 1e-14 : 1e-9))
                {
                    return isBlocked ? at with { Trouble = AtEdge } : Confirm(at);
                }

                next = Place(at.Space, to);
                region.Adapt(proposed, at.Loss - next?.Loss ?? double.NaN);
            }

            for (int j = 0; j < at.Space.Dimension; j++)
            {
                double distance = Math.Abs(next.Coordinates[j]);
                if (distance > Farthest
                    || (distance > Math.Max(Far, Math.Abs(at.Coordinates[j]) + 0.1) && next.Loss > 0.999 * at.Loss))
                {
                    return RunsAway(next, j);
                }
            }

            at = next;
        }

        return at.Loss > Enough ? Confirm(at) : at;
    }

    private static Placement RunsAway(Placement at, int coordinate)
    {
        Parameter parameter = at.Space.ParameterOf(coordinate);
        double end = at.Coordinates[coordinate] < 0 ? parameter.Domain.Lower : parameter.Domain.Upper;
        return at with
        {
            Trouble =
            $"as {parameter.Name} goes to {Text.Number(end)}, towards a limiting distribution outside the family"
        };
    }

    // A descent also stops against an edge, and far out where a parameter has ceased to have any effect.
    private Placement Confirm(Placement at)
    {
        if (IsPlaced && at.Space.Move(at.Shape, at.Shift, at.Factor) is { } member
            && at.Space.IsLostToRounding(member, Math.Abs(TensorPrimitives.MaxMagnitude<double>(target))))
        {
            return at with { Trouble = "until the location is over 100,000 times the data's spread away, where rounding hides it" };
        }

        for (int j = 0; j < at.Space.Dimension && Enough == 0; j++)
        {
            foreach (double step in (ReadOnlySpan<double>)[-1e-5, 1e-5])
            {
                double[] beside = [.. at.Coordinates];
                beside[j] += step;
                if (at.Space.IsBesideBound(at.Coordinates)
                    || (at.Space.LimitsOf(j).Contains(beside[j]) && Evaluate(at.Space, beside) is null))
                {
                    return at with { Trouble = AtEdge };
                }
            }

            double[] further = [.. at.Coordinates];
            further[j] += Math.CopySign(0.5, further[j]);
            if (Math.Abs(further[j]) > 3 && at.Space.LimitsOf(j).Contains(further[j])
                && Place(at.Space, further)?.Loss < at.Loss * (1 + 1e-9))
            {
                return RunsAway(at, j);
            }
        }

        return at;
    }

    private TrustStep ProposeSquares(Placement at, double[][] slopes, TrustRegion region, double[] to)
    {
        for (int j = 0; j < to.Length; j++)
        {
            region.Bounds[j] = at.Space.LimitsOf(j);
        }

        (double[] gradient, double[] hessian) =
            LinearFit.Quadratic([.. Columns(at.Space, at.Figures), .. slopes], Residuals(at.Figures, at.Shift, at.Factor), to.Length);
        return region.Propose(at.Coordinates, gradient, hessian, to);
    }

    // Absolute deviations have no quadratic model, so their step is an exact regression within the radius.
    private TrustStep ProposeAbsolute(Placement at, double[][] slopes, double radius, double[] to)
    {
        double[] residuals = Residuals(at.Figures, at.Shift, at.Factor);
        List<int> free = [.. Enumerable.Range(0, to.Length)];
        while (true)
        {
            List<double[]> columns = [.. Columns(at.Space, at.Figures), .. free.Select(j => slopes[j])];
            double[] move = LinearFit.AbsoluteDeviations(columns, residuals, free.Count, radius);
            double share = 1;
            int pressed = -1;
            for (int a = 0; a < free.Count; a++)
            {
                (double from, double step, Interval limits) = (to[free[a]], move[^(free.Count - a)], at.Space.LimitsOf(free[a]));
                double room = step == 0 ? 1 : ((step < 0 ? limits.Lower : limits.Upper) - from) / step;
                (share, pressed) = (Math.Min(share, room * (1 + 1e-14)), room <= 1e-12 ? a : pressed);
            }

            if (pressed >= 0)
            {
                free.RemoveAt(pressed);
                continue;
            }

            for (int k = 0; k < columns.Count; k++)
            {
                TensorPrimitives.MultiplyAdd<double>(columns[k], -share * move[k], residuals, residuals);
            }

            for (int a = 0; a < free.Count; a++)
            {
                Interval limits = at.Space.LimitsOf(free[a]);
                to[free[a]] = Math.Clamp(to[free[a]] + (share * move[^(free.Count - a)]), limits.Lower, limits.Upper);
            }

            return new(at.Loss - Loss(residuals), to.Zip(at.Coordinates, (a, b) => Math.Abs(a - b)).Max());
        }
    }

    // A root needs only rough slopes, but a minimum lies where they say it does.
    private double[][]? Slopes(Placement at)
    {
        double[][] slopes = new double[at.Space.Dimension][];
        for (int j = 0; j < slopes.Length; j++)
        {
            double[]? Beside(double step)
            {
                double[] coordinates = [.. at.Coordinates];
                coordinates[j] += step;
                return at.Space.LimitsOf(j).Contains(coordinates[j]) ? Evaluate(at.Space, coordinates)?.Figures : null;
            }

            double[]? ahead = Beside(DifferenceStep), behind = ahead is null || Enough == 0 ? Beside(-DifferenceStep) : null;
            if (ahead is null && behind is null)
            {
                return null;
            }

            slopes[j] = new double[target.Length];
            TensorPrimitives.Subtract<double>(ahead ?? at.Figures, behind ?? at.Figures, slopes[j]);
            TensorPrimitives.Multiply<double>(slopes[j], at.Factor / (ahead is null || behind is null ? 1 : 2) / DifferenceStep,
                slopes[j]);
        }

        return slopes;
    }

    private (IDistribution Shape, double[] Figures)? Evaluate(ShapeSpace space, double[] coordinates)
    {
        cancellation.ThrowIfCancellationRequested();
        return space.Shape(coordinates) is { } shape && model(shape) is { } figures && Array.TrueForAll(figures, double.IsFinite)
            ? (shape, figures)
            : null;
    }

    private List<double[]> Columns(ShapeSpace space, double[] figures)
    {
        List<double[]> columns = [];
        if (IsPlaced && space.CanShift)
        {
            columns.Add([.. Enumerable.Repeat(1.0, figures.Length)]);
        }

        if (IsPlaced && space.CanScale)
        {
            columns.Add(figures);
        }

        return columns;
    }

    private double[] Residuals(double[] figures, double shift, double factor)
    {
        double[] residuals = new double[target.Length];
        for (int i = 0; i < residuals.Length; i++)
        {
            residuals[i] = target[i] - Math.FusedMultiplyAdd(factor, figures[i], shift);
        }

        return residuals;
    }

    private double Loss(double[] residuals) =>
        IsAbsolute ? TensorPrimitives.SumOfMagnitudes<double>(residuals) : TensorPrimitives.SumOfSquares<double>(residuals);
}
