namespace Tailfit.Lambda;

/// <summary>Two or three equations in as many unknowns, scaled so that the equations bend little over a step of 1.</summary>
/// <param name="Residuals">The residuals, of the order of 1.</param>
/// <param name="Dimensions">2 or 3.</param>
/// <param name="Lowest">The smallest values of the unknowns.</param>
/// <param name="Highest">The largest.</param>
internal sealed record SmallSystem(Func<Triple, Triple> Residuals, int Dimensions, Triple Lowest, Triple Highest)
{
    /// <summary>The largest residual of a point that counts as a root.</summary>
    public const double Tolerance = 1e-10;

    private const double Difference = 2e-6, LongestStep = 1.5, Leash = 5;

    /// <summary>The root that Newton's method reaches from this point without straying far, or null.</summary>
    public Triple? Polish(Triple start)
    {
        Triple point = start = Clamp(start), best = point;
        double least = double.PositiveInfinity, stride = 1;

        // Towards a double root each step only halves the error; beside a missed one the steps bounce and gain nothing.
        for (int iteration = 0, idle = 0; iteration < 50 && idle < (least < Tolerance ? 1 : 5); iteration++)
        {
            Triple residuals = Residuals(point);
            double size = residuals.Size;
            idle = size < 0.7 * least ? 0 : idle + 1;
            (best, least) = size < least ? (point, size) : (best, least);
            if (!(size > 0) || stride < 1e-9)
            {
                break;
            }

            // In a narrow curved valley the step along it means nothing until the point has come down to its floor.
            InverseJacobian inverse = Slopes(point, residuals);
            Triple step = inverse.Solve(residuals);
            if (step.Size > 0.5)
            {
                Triple along = inverse.Weakest(Dimensions), across = step - (step.Dot(along) * along);
                bool isAboveFloor = across.Size < 0.3 * step.Size && across.Size * size * inverse.LongestRow(Dimensions).Size > 0.3;
                step = isAboveFloor ? across : step;
            }

            Triple next = Clamp(point - (Math.Min(1, LongestStep / step.Size) * step));
            (stride, point) = ((next - point).Size, next);
            if (!((point - start).Size < Leash))
            {
                break;
            }
        }

        return least < Tolerance ? best : null;
    }

    /// <summary>
    /// Where a second root lies if the equations fold back beside this one: along the direction in which they change least,
    /// as far as their curvature needs to undo their slope.
    /// </summary>
    public Triple GuessTwin(Triple root)
    {
        const double Reach = 0.02;
        Triple residuals = Residuals(root);
        InverseJacobian inverse = Slopes(root, residuals);
        Triple along = inverse.Weakest(Dimensions);
        Triple secondDerivative = inverse.Solve(1 / (Reach * Reach)
            * (Residuals(root + (Reach * along)) + Residuals(root - (Reach * along)) - (2 * residuals)));
        double distance = -2 / along.Dot(secondDerivative);
        return root - (distance * distance / 2 * secondDerivative);
    }

    private Triple Clamp(Triple point) => Triple.Min(Triple.Max(point, Lowest), Highest);

    private InverseJacobian Slopes(Triple point, Triple residuals)
    {
        Triple Column(int axis) =>
            axis < Dimensions
                ? 1 / Difference * (Residuals(point + (Difference * Triple.Unit(axis))) - residuals)
                : Triple.Unit(axis);
        return InverseJacobian.FromColumns(Column(0), Column(1), Column(2));
    }
}
