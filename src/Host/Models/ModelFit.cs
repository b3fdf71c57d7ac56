using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>
/// A strict maximum of a model's likelihood. Around it, a step is measured along axes on which the information is the
/// identity, so that a length of 1 is one standard error. For one thread.
/// </summary>
internal sealed class ModelFit
{
    private const int MostSteps = 100;

    // A coordinate whose standard error is larger than this has run off, as when all failures lie at one end of the stresses.
    private const double LargestError = 300;

    private readonly double[][] axes;

    private ModelFit(RowLikelihood likelihood, double[] point, double value, double[][] axes) =>
        (Likelihood, Point, LogLikelihood, this.axes) = (likelihood, point, value, axes);

    public RowLikelihood Likelihood { get; }

    public LinearModel Model => Likelihood.Model;

    public double[] Point { get; }

    public double LogLikelihood { get; }

    /// <summary>The length of a step for differences. It grows with the rounding error of the sum.</summary>
    public double Difference => 1e-3 * Math.Pow(Math.Max(Likelihood.Units, 100) / 100, 0.25);

    /// <summary>The maximum that the start leads to; null if it leads to none.</summary>
    public static ModelFit? Find(RowLikelihood likelihood, double[] start, CancellationToken cancellation)
    {
        var derivatives = new RowDerivatives(likelihood);
        var region = new TrustRegion(start.Length);
        (double[] point, double[] next) = ([.. start], new double[start.Length]);
        double value = derivatives.MoveTo(point);
        for (int turn = 0; turn < MostSteps && double.IsFinite(value) && derivatives.Measure(point); turn++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < point.Length; i++)
            {
                region.Scales[i] = Math.Clamp(Math.Sqrt(likelihood.Units / Math.Abs(derivatives.Hessian[i * (point.Length + 1)])), 1e-8, 3);
            }

            // So near the top the derivatives know more than the rounded values do, and the information no longer changes.
            TrustStep step = region.Propose(point, derivatives.Gradient, derivatives.Hessian, next);
            if (step.IsNewton && step.Gain < 1e-13 * likelihood.Units && derivatives.IsSharp)
            {
                return AxesOf(derivatives.Hessian, point.Length) is { } axes ? new(likelihood, next, value, axes) : null;
            }

            double trial = derivatives.MoveTo(next);
            while (!(trial > value - (step.IsNewton ? 1e-14 * (likelihood.Units + Math.Abs(value)) : 0)))
            {
                region.Adapt(step, trial - value);
                step = region.Propose(point, derivatives.Gradient, derivatives.Hessian, next);
                if (!(step.Length > 1e-10))
                {
                    return null;
                }

                trial = derivatives.MoveTo(next);
            }

            region.Adapt(step, step.IsNewton ? step.Gain : trial - value);
            (point, next, value) = (next, point, trial);
        }

        return null;
    }

    /// <summary>The coordinates after a step along the axes.</summary>
    public double[] After(ReadOnlySpan<double> step)
    {
        double[] point = [.. Point];
        for (int k = 0; k < axes.Length; k++)
        {
            TensorPrimitives.MultiplyAdd(axes[k], step[k], point, point);
        }

        return point;
    }

    /// <summary>A function's slopes along the axes, after a step. At the maximum, their norm is its standard error.</summary>
    public double[] Slopes(Func<double[], double> function, double[]? step = null)
    {
        double[] from = step is null ? Point : After(step);
        return [.. axes.Select((_, k) => (function(Beside(from, k, Difference)) - function(Beside(from, k, -Difference))) / (2 * Difference))];
    }

    /// <summary>A point moved along one axis.</summary>
    public double[] Beside(double[] point, int axis, double length)
    {
        double[] moved = new double[point.Length];
        TensorPrimitives.MultiplyAdd(axes[axis], length, point, moved);
        return moved;
    }

    /// <summary>A function's slopes, and its second derivatives with the sign turned, by rows.</summary>
    public (double[] Slopes, double[] Curvatures) Expand(Func<double[], double> function, double[] point)
    {
        int size = axes.Length;
        double h = Difference, centre = function(point);
        double[] slopes = new double[size], curvatures = new double[size * size], falls = new double[size];
        for (int i = 0; i < size; i++)
        {
            (double[] ahead, double[] behind) = (Beside(point, i, h), Beside(point, i, -h));
            (double first, double second) = (function(ahead) - centre, function(behind) - centre);
            (slopes[i], falls[i]) = ((first - second) / (2 * h), -first - second);
            curvatures[i * (size + 1)] = falls[i] / (h * h);
            for (int j = 0; j < i; j++)
            {
                double both = centre - function(Beside(ahead, j, h)) + (centre - function(Beside(behind, j, -h)));
                curvatures[(i * size) + j] = curvatures[(j * size) + i] = (both - falls[i] - falls[j]) / (2 * h * h);
            }
        }

        return (slopes, curvatures);
    }

    // The columns of L′⁻¹, where L·L′ is the information; null if that fixes no finite error for some coordinate.
    private static double[][]? AxesOf(double[] hessian, int size)
    {
        var cholesky = new Cholesky(stackalloc double[size * size], size);
        if (!cholesky.TryFactor(Array.ConvertAll(hessian, entry => -entry)))
        {
            return null;
        }

        var axes = new double[size][];
        for (int k = 0; k < size; k++)
        {
            (axes[k] = new double[size])[k] = 1;
            cholesky.SolveUpper(axes[k]);
        }

        return Array.TrueForAll(axes, axis => TensorPrimitives.Norm<double>(axis) < LargestError) ? axes : null;
    }
}
