namespace Tailfit.Numerics;

// End points that close in on the data: to a bounded maximum, or to a spike.
internal sealed partial class LocalSearch
{
    // Where the density at an end point is finite, the likelihood can be greatest with that end on the extreme value.
    private bool AdjustPins(bool atRest)
    {
        bool changed = false;
        foreach (Side side in Objective.Sides)
        {
            int slot = local.Slot(side);
            if (slot < 0 || !objective.HasDensityAt(side))
            {
                continue;
            }

            IDistribution shape = local.Shape(newton.Point)!;
            double exponent = Objective.Exponent(shape, side);
            if (!pinned[(int)side] && exponent == 1 && newton.TryMove(slot, PinDepth(shape, side) / LocalCoordinates.DepthUnit,
                force: newton.Point[slot] * LocalCoordinates.DepthUnit > local.UsualDepth + 16))
            {
                Hold(slot);
                changed = pinned[(int)side] = true;
            }
            else if (pinned[(int)side] && (atRest || exponent < 1) && releases < 8 && Release(slot, force: exponent < 1))
            {
                (box[slot], pinned[(int)side], changed) = (local.Box()[slot], false, true);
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
            moved |= newton.TryMove(slot, (local.UsualDepth + extra) / LocalCoordinates.DepthUnit, force && !moved);
        }

        return moved;
    }

    // As deep as the family's slope is free of rounding noise. Where the density has a cusp, even 1e-12 is far from the end.
    private double PinDepth(IDistribution shape, Side side)
    {
        foreach (double depth in (ReadOnlySpan<double>)[LocalCoordinates.Deepest, local.UsualDepth + 24])
        {
            double LogSlope(double deeper) => Math.Log(shape.QuantileDensity(LocalCoordinates.AtDepth(side, depth + deeper)));
            (double before, double at, double after) = (LogSlope(-1e-3), LogSlope(0), LogSlope(1e-3));
            if (Math.Abs(after - before) < 1e-4 && Math.Abs(before + after - (2 * at)) < 1e-8)
            {
                return depth;
            }
        }

        return local.UsualDepth + 11.5;
    }

    private SearchResult? Divergence(IDistribution member, Progress progress)
    {
        foreach (Side side in Objective.Sides)
        {
            int slot = local.Slot(side);
            bool isDeep = slot >= 0 && newton.Point[slot] * LocalCoordinates.DepthUnit > local.UsualDepth + 6;
            bool isTouching = progress != Progress.Converged && objective.Gap(member, side) < 1e-9 * objective.Outline.Spread
                && (local.Space.CanShift || objective.Extreme(side) != 0 && Objective.End(member, side) != 0);
            if (objective.HasDensityAt(side) && (isDeep || isTouching) && Objective.Exponent(member, side) is double exponent
                && (exponent > 1 || (isTouching && IsPeak(member, side))))
            {
                return End(Termination.Spike, side);
            }
        }

        if (progress == Progress.Converged || !local.Space.CanScale)
        {
            return null;
        }

        SampleOutline outline = objective.Outline;
        double spread = (member.Quantile(outline.UpperShare) - member.Quantile(outline.LowerShare)) / outline.Spread;
        return spread < 1e-7 ? End(Termination.Degenerate, Side.Lower)
            : spread > 1e12 && progress != Progress.Rising ? End(Termination.Degenerate, Side.Upper) : null;
    }

    // A density that vanishes or stays finite at the end point can still pile up without bound beside it.
    private bool IsPeak(IDistribution member, Side side)
    {
        double depth = local.Slot(side) >= 0 ? newton.Point[local.Slot(side)] * LocalCoordinates.DepthUnit : local.UsualDepth;
        IDistribution shape = local.Shape(newton.Point)!;
        double factor = (member.Quantile(0.75) - member.Quantile(0.25)) / (shape.Quantile(0.75) - shape.Quantile(0.25));
        return factor * shape.QuantileDensity(LocalCoordinates.AtDepth(side, depth)) < 1e-5 * objective.Outline.Spread;
    }
}
