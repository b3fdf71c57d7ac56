using System.Numerics.Tensors;

namespace Tailfit.Plugins.Estimators;

/// <summary>Regression on a few columns.</summary>
internal static class LinearFit
{
    public static double[] Squares(List<double[]> columns, double[] target) => BackSubstitute(Triangle(columns, target));

    /// <summary>The gradient and Hessian of minus the sum of squares in the last few coefficients, with the others at their best.</summary>
    public static (double[] Gradient, double[] Hessian) Quadratic(List<double[]> columns, double[] target, int last)
    {
        double[][] block = Array.ConvertAll(Triangle(columns, target)[^(last + 1)..], column => column[^last..]);
        double[] gradient = new double[last], hessian = new double[last * last];
        for (int cell = 0; cell < hessian.Length; cell++)
        {
            hessian[cell] = -2 * TensorPrimitives.Dot<double>(block[cell / last], block[cell % last]);
            gradient[cell % last] = 2 * TensorPrimitives.Dot<double>(block[last], block[cell % last]);
        }

        return (gradient, hessian);
    }

    /// <summary>
    /// Least absolute deviations, exactly, by descent along the edges between fits that pass through as many points as there
    /// are columns: Bloomfield and Steiger (1980), "Least absolute deviations curve-fitting". The last few coefficients stay
    /// within a radius.
    /// </summary>
    public static double[] AbsoluteDeviations(List<double[]> columns, double[] target, int limited, double radius)
    {
        // Two heavy rows at ±radius cost the same anywhere between them, and so act as bounds. The last rows track the coefficients.
        int count = columns.Count, rows = target.Length + (2 * limited);
        double[] residuals = [.. target, .. new double[(2 * limited) + count]];
        double[][] edges = [.. columns.Select(column => (double[])[.. column, .. new double[(2 * limited) + count]])];
        for (int j = 0; j < count; j++)
        {
            edges[j][rows + j] = -1;
            if (j >= count - limited)
            {
                int row = target.Length + (2 * (j - count + limited));
                double weight = edges[j][row] = edges[j][row + 1] = TensorPrimitives.SumOfMagnitudes<double>(columns[j]);
                (residuals[row], residuals[row + 1]) = (weight * radius, -weight * radius);
            }
        }

        // A tiny irregular offset keeps more points than that from lying on one fit, where the descent could stick.
        double jitter = 1e-12 * TensorPrimitives.SumOfMagnitudes<double>(target) / target.Length;
        for (int i = 0; i < target.Length; i++)
        {
            residuals[i] += jitter * ((i * (i * 0.6180339887498949) % 1) - 0.5);
        }

        int[] basis = [.. Enumerable.Repeat(-1, count)], order = new int[rows];
        double[] ratios = new double[rows];
        for (int turn = 0, unchanged = 0; unchanged < count && turn < 100 * count; turn++)
        {
            int j = turn % count, pivot = WeightedMedian(residuals, edges[j], ratios, order);
            unchanged = pivot < 0 || pivot == basis[j] ? unchanged + 1 : 1;
            if (pivot >= 0 && pivot != basis[j])
            {
                basis[j] = pivot;
                foreach (double[] other in edges.Where(edge => edge != edges[j]).Append(residuals))
                {
                    TensorPrimitives.MultiplyAdd<double>(edges[j], -other[pivot] / edges[j][pivot], other, other);
                    other[pivot] = 0;
                }
            }
        }

        return residuals[rows..];
    }

    // The row that the best point along an edge passes through; −1 if the edge changes nothing.
    private static int WeightedMedian(double[] residuals, double[] edge, double[] ratios, int[] order)
    {
        int used = 0;
        double half = 0;
        for (int i = 0; i < ratios.Length; i++)
        {
            if (edge[i] != 0)
            {
                (ratios[used], order[used]) = (residuals[i] / edge[i], i);
                half += Math.Abs(edge[i]) / 2;
                used++;
            }
        }

        // Where a whole stretch is best, as for the median of an even count, rounding must not choose the end.
        Array.Sort(ratios, order, 0, used);
        half *= 1 - 1e-12;
        for (int k = 0; k < used; k++)
        {
            if ((half -= Math.Abs(edge[order[k]])) <= 0)
            {
                return order[k];
            }
        }

        return -1;
    }

    // The columns of R in the QR decomposition of all but the last column, and then Qᵀ times the last. The input is used up.
    private static double[][] Triangle(List<double[]> given, double[] target)
    {
        double[][] columns = [.. given.Select(column => column.ToArray()), [.. target]];
        double[][] triangle = Array.ConvertAll(columns, _ => new double[columns.Length - 1]);
        for (int j = 0; j < columns.Length - 1; j++)
        {
            double norm = triangle[j][j] = TensorPrimitives.Norm<double>(columns[j]);
            for (int k = j + 1; k < columns.Length && norm > 0; k++)
            {
                triangle[k][j] = TensorPrimitives.Dot<double>(columns[j], columns[k]) / norm;
                TensorPrimitives.MultiplyAdd<double>(columns[j], -triangle[k][j] / norm, columns[k], columns[k]);
            }
        }

        return triangle;
    }

    private static double[] BackSubstitute(double[][] triangle)
    {
        double[] solution = [.. triangle[^1]];
        for (int j = solution.Length - 1; j >= 0; j--)
        {
            solution[j] = triangle[j][j] > 0 ? solution[j] / triangle[j][j] : 0;
            for (int i = 0; i < j; i++)
            {
                solution[i] -= triangle[j][i] * solution[j];
            }
        }

        return solution;
    }
}
