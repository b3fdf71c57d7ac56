using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>
/// The gradient and Hessian of a model's log-likelihood. Moving an intercept moves its parameter in every row, so differences in
/// the intercepts alone give each row's derivatives, and the chain rule gives the slopes' at no further cost. For one thread.
/// </summary>
internal sealed class RowDerivatives
{
    // In standard deviations of one unit's estimate, which keeps both truncation and rounding near 1e-8.
    private const double Difference = 1.5e-4;

    private readonly RowLikelihood likelihood;
    private readonly LinearModel.Predictor[] predictors;
    private readonly double[][] falls;
    private readonly double[] steps, centre, work, product;

    public RowDerivatives(RowLikelihood likelihood)
    {
        (this.likelihood, predictors) = (likelihood, likelihood.Model.Predictors);
        (int rows, int size) = (likelihood.Weights.Length, likelihood.Model.Dimension);
        (falls, steps) = (Array.ConvertAll(predictors, _ => new double[rows]), Array.ConvertAll(predictors, _ => Difference));
        (centre, work, product, Gradient, Hessian) = (new double[rows], new double[rows], new double[rows], new double[size], new double[size * size]);
    }

    public double[] Gradient { get; }

    /// <summary>By rows.</summary>
    public double[] Hessian { get; }

    /// <summary>Whether the last differences were of about the right length.</summary>
    public bool IsSharp { get; private set; }

    /// <summary>The log-likelihood at a point, whose rows' terms are kept for <see cref="Measure"/>.</summary>
    public double MoveTo(double[] point)
    {
        likelihood.Terms(point).CopyTo(centre);
        return TensorPrimitives.Dot<double>(centre, likelihood.Weights);
    }

    /// <summary>Finds the derivatives at the point last moved to; false if the likelihood is not finite around it.</summary>
    public bool Measure(double[] point)
    {
        for (int attempt = 0; attempt < 4; attempt++)
        {
            if (TryMeasure(point))
            {
                IsSharp = attempt == 0;
                foreach ((int p, LinearModel.Predictor predictor) in predictors.Index())
                {
                    double better = Math.Min(20 * Difference, Difference / Math.Sqrt(Math.Abs(Hessian[predictor.Start * (point.Length + 1)]) / likelihood.Units));
                    (IsSharp, steps[p]) = (IsSharp && steps[p] / better is > 0.2 and < 5, better);
                }

                return true;
            }

            TensorPrimitives.Divide(steps, 20, steps);
        }

        return false;
    }

    private bool TryMeasure(double[] point)
    {
        for (int p = 0; p < predictors.Length; p++)
        {
            // Each row's second difference along this predictor is kept, since the mixed ones are measured against it.
            Rise(point, p, p, 1).CopyTo(falls[p]);
            ReadOnlySpan<double> behind = Rise(point, p, p, -1);
            TensorPrimitives.Subtract(falls[p], behind, work);
            TensorPrimitives.Add(falls[p], behind, falls[p]);
            TensorPrimitives.Multiply(work, likelihood.Weights, work);
            for (int a = 0; a <= predictors[p].Terms.Length; a++)
            {
                Gradient[predictors[p].Start + a] = Sum(work, p, a) / (2 * steps[p]);
            }

            Fill(p, p, falls[p], steps[p] * steps[p]);
            for (int q = 0; q < p; q++)
            {
                TensorPrimitives.Subtract(Rise(point, p, q, 1), falls[p], work);
                TensorPrimitives.Add(work, Rise(point, p, q, -1), work);
                TensorPrimitives.Subtract(work, falls[q], work);
                Fill(p, q, work, 2 * steps[p] * steps[q]);
            }
        }

        return double.IsFinite(TensorPrimitives.Sum<double>(Hessian));
    }

    // Each row's gain from a step in one intercept, or in two at once.
    private ReadOnlySpan<double> Rise(double[] point, int first, int second, int sign)
    {
        double[] moved = [.. point];
        moved[predictors[first].Start] += sign * steps[first];
        moved[predictors[second].Start] += first == second ? 0 : sign * steps[second];
        TensorPrimitives.Subtract(likelihood.Terms(moved), centre, product);
        return product;
    }

    private void Fill(int p, int q, double[] differences, double divisor)
    {
        TensorPrimitives.Multiply(differences, likelihood.Weights, work);
        for (int a = 0; a <= predictors[p].Terms.Length; a++)
        {
            if (a > 0)
            {
                TensorPrimitives.Multiply(work, likelihood.Columns[predictors[p].Terms[a - 1]], product);
            }

            for (int b = 0; b <= predictors[q].Terms.Length; b++)
            {
                (int i, int j) = (predictors[p].Start + a, predictors[q].Start + b);
                Hessian[(i * Gradient.Length) + j] = Hessian[(j * Gradient.Length) + i] = Sum(a > 0 ? product : work, q, b) / divisor;
            }
        }
    }

    // The sum over the rows, times a predictor's term; its term 0 is the intercept's.
    private double Sum(double[] values, int predictor, int term) =>
        term == 0 ? TensorPrimitives.Sum<double>(values) : TensorPrimitives.Dot<double>(values, likelihood.Columns[predictors[predictor].Terms[term - 1]]);
}
