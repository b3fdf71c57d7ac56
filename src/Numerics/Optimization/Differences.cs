namespace Tailfit.Numerics;

/// <summary>
/// The gradient and Hessian of a function in a box, by differences. Each step is chosen to give a second difference of a set
/// size, which keeps it clear of rounding however the coordinates are scaled. The function may fall to −∞, which calls for
/// shorter steps, and is NaN beyond an edge of its domain, which is treated as a side of the box.
/// </summary>
/// <param name="function">The function.</param>
/// <param name="box">The range of each coordinate. One whose ends are equal is held.</param>
/// <param name="aim">The second difference to aim at.</param>
internal sealed class Differences(Func<double[], double> function, Interval[] box, double aim)
{
    private const double SmallestStep = 1e-11, LargestStep = 3e-3;

    private readonly int size = box.Length;
    private readonly double[] steps = [.. box.Select(_ => 2e-4)], ahead = new double[box.Length], behind = new double[box.Length];

    public double[] Gradient { get; } = new double[box.Length];

    /// <summary>By rows. Only the entries of <see cref="Active"/> coordinates are kept up.</summary>
    public double[] Hessian { get; } = new double[box.Length * box.Length];

    /// <summary>The coordinates that are neither held nor pressed against the box.</summary>
    public List<int> Active { get; } = new(box.Length);

    /// <summary>Whether the function is undefined right beside the point.</summary>
    public bool IsAtWall { get; private set; }

    /// <summary>Whether the function rises towards an edge of its domain right beside the point.</summary>
    public bool IsAtEdge { get; private set; }

    /// <summary>Finds the gradient, the Hessian's diagonal and the active coordinates.</summary>
    public void MeasureAxes(double[] point, double value)
    {
        Active.Clear();
        IsAtWall = IsAtEdge = false;
        for (int i = 0; i < size; i++)
        {
            if (box[i].Lower == box[i].Upper)
            {
                continue;
            }

            bool found = MeasureAxis(point, value, i, out int edge);
            IsAtWall |= !found || edge * Gradient[i] > 0;
            IsAtEdge |= found && edge * Gradient[i] > 0;
            if (found && !(edge * Gradient[i] > 0) && !(point[i] <= box[i].Lower && Gradient[i] <= 0)
                && !(point[i] >= box[i].Upper && Gradient[i] >= 0))
            {
                Active.Add(i);
            }
        }
    }

    /// <summary>Finds the mixed derivatives: to first order from one value each, or to second order from two.</summary>
    public void MeasurePairs(double[] point, double value, bool secondOrder)
    {
        for (int a = 1; a < Active.Count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                int i = Active[a], j = Active[b];
                double forward = At(point, i, steps[i], j, steps[j]) - ahead[i] - ahead[j] + value;
                double backward = (secondOrder || !double.IsFinite(forward)) && double.IsFinite(behind[i] + behind[j])
                    ? At(point, i, -steps[i], j, -steps[j]) - behind[i] - behind[j] + value
                    : double.NaN;
                double mixed = double.IsFinite(forward + backward) ? (forward + backward) / 2
                    : double.IsFinite(forward) ? forward
                    : double.IsFinite(backward) ? backward : 0;
                Hessian[(i * size) + j] = Hessian[(j * size) + i] = mixed / (steps[i] * steps[j]);
            }
        }
    }

    private bool MeasureAxis(double[] point, double value, int i, out int edge)
    {
        edge = 0;
        double curvature = Math.Abs(Hessian[(i * size) + i]), step = curvature > 0 ? StepFor(curvature) : Math.Abs(steps[i]);
        for (int attempt = 0; attempt < 5; attempt++)
        {
            double signed = point[i] + step > box[i].Upper ? -step : step;
            signed = point[i] + signed - point[i];
            bool central = box[i].Contains(point[i] - signed);
            double near = At(point, i, signed, i, 0), other = At(point, i, central ? -signed : 2 * signed, i, 0);
            edge = central && step < 2e-4 && double.IsNaN(near) != double.IsNaN(other) ? (double.IsNaN(near) ? 1 : -1) : 0;
            if (edge != 0)
            {
                (signed, near, central) = (-edge * signed, edge > 0 ? other : near, false);
                other = At(point, i, 2 * signed, i, 0);
            }

            double second = central ? near + other - (2 * value) : other + value - (2 * near);
            if (!double.IsFinite(second))
            {
                step /= 12;
                continue;
            }

            double better = StepFor(Math.Abs(second) / (signed * signed));
            if (attempt < 3 && edge == 0 && (better < step / 20 || (attempt == 0 && better > step * 20)))
            {
                step = better;
                continue;
            }

            (steps[i], ahead[i], behind[i]) = (signed, near, central ? other : double.NaN);
            Gradient[i] = (near - value - (second / 2)) / signed;
            Hessian[(i * size) + i] = second / (signed * signed);
            return true;
        }

        return false;
    }

    private double StepFor(double curvature) => Math.Clamp(Math.Sqrt(aim / curvature), SmallestStep, LargestStep);

    private double At(double[] point, int i, double first, int j, double second)
    {
        (double savedFirst, double savedSecond) = (point[i], point[j]);
        point[i] += first;
        point[j] += second;
        double value = function(point);
        (point[i], point[j]) = (savedFirst, savedSecond);
        return value;
    }
}
