using System.Numerics.Tensors;

namespace Tailfit.Numerics;

/// <summary>Newton steps uphill within a box, damped so that no coordinate moves by more than a radius of its own units.</summary>
internal sealed class TrustRegion(int count)
{
    private double lastDamping;

    public Interval[] Bounds { get; } = new Interval[count];

    public double[] Units { get; } = new double[count];

    /// <summary>Whether the last step was Newton's own, with next to no damping and no cut at a bound.</summary>
    public bool IsNewton { get; private set; }

    /// <summary>
    /// Finds the next point, and returns the gain that the quadratic model expects there; NaN if there is no model.
    /// </summary>
    public double Step(in Jet function, ReadOnlySpan<double> point, double radius, Span<double> next)
    {
        Span<double> slopes = stackalloc double[count], bends = stackalloc double[count * count], step = stackalloc double[count];
        int held = 0;
        for (int j = 0; j < count; j++)
        {
            slopes[j] = function.Slope(j) * Units[j];
            held |= IsBlocked(point, j, slopes[j]) || Bounds[j].Lower == Bounds[j].Upper ? 1 << j : 0;
            for (int k = 0; k < count; k++)
            {
                bends[(j * count) + k] = -function.Bend(j, k) * Units[j] * Units[k];
            }
        }

        for (int before = -1; held != before;)
        {
            before = held;
            if (!Damp(slopes, bends, held, radius, step))
            {
                return double.NaN;
            }

            for (int j = 0; j < count; j++)
            {
                held |= IsBlocked(point, j, step[j]) ? 1 << j : 0;
            }
        }

        double share = 1, gain = 0;
        for (int j = 0; j < count; j++)
        {
            double room = (step[j] > 0 ? Bounds[j].Upper : Bounds[j].Lower) - point[j];
            share = step[j] == 0 ? share : Math.Min(share, room / (step[j] * Units[j]));
        }

        for (int j = 0; j < count; j++)
        {
            // A step that is cut at a bound must land on it, and not a rounding error short.
            double move = share * (share < 1 ? 1 + 1e-9 : 1) * step[j] * Units[j];
            next[j] = Math.Clamp(point[j] + move, Bounds[j].Lower, Bounds[j].Upper);
            gain += share * step[j] * slopes[j];
            for (int k = 0; k < count; k++)
            {
                gain -= share * share * step[j] * step[k] * bends[(j * count) + k] / 2;
            }
        }

        IsNewton = lastDamping < 1e-6 && share == 1;
        return gain;
    }

    private bool IsBlocked(ReadOnlySpan<double> point, int index, double direction) =>
        (direction < 0 && point[index] <= Bounds[index].Lower) || (direction > 0 && point[index] >= Bounds[index].Upper);

    private bool Damp(ReadOnlySpan<double> slopes, ReadOnlySpan<double> bends, int held, double radius, Span<double> step)
    {
        double resume = Math.Max(1e-9, lastDamping / 32);
        for (lastDamping = 0; lastDamping < 1e30; lastDamping = Math.Max(resume, lastDamping * (lastDamping < 1e-3 ? 8 : 2)))
        {
            if (Solve(slopes, bends, held, step) && Math.Abs(TensorPrimitives.MaxMagnitude<double>(step)) <= radius)
            {
                return true;
            }
        }

        return false;
    }

    // Gaussian elimination, whose pivots are all positive just when the damped matrix is positive definite.
    private bool Solve(ReadOnlySpan<double> slopes, ReadOnlySpan<double> bends, int held, Span<double> step)
    {
        Span<double> matrix = stackalloc double[count * count];
        bends.CopyTo(matrix);
        slopes.CopyTo(step);
        for (int j = 0; j < count; j++)
        {
            ref double pivot = ref matrix[(j * count) + j];
            pivot = (held >> j & 1) == 1 ? double.PositiveInfinity : pivot + lastDamping;
            if (!(pivot > 0))
            {
                return false;
            }

            for (int row = j + 1; row < count; row++)
            {
                double factor = matrix[(j * count) + row] / pivot;
                step[row] -= factor * step[j];
                for (int k = row; k < count; k++)
                {
                    matrix[(row * count) + k] -= factor * matrix[(j * count) + k];
                }
            }
        }

        for (int j = count - 1; j >= 0; j--)
        {
            for (int k = j + 1; k < count; k++)
            {
                step[j] -= matrix[(j * count) + k] * step[k];
            }

            step[j] /= matrix[(j * count) + j];
        }

        return true;
    }
}
