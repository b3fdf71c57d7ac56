using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>The covariance matrix V of the order statistics of a distribution with a finite variance.</summary>
internal static class OrderCovariance
{
    /// <summary>The largest sample for which <see cref="Inverse"/> is exact.</summary>
    public const int LargestExact = 200;

    /// <summary>Multiplication by V⁻¹: exact for small samples, and in O(n) by the large-sample form for others.</summary>
    public static Func<double[], double[]> Inverse(IDistribution distribution, double[] means)
    {
        if (means.Length > LargestExact)
        {
            return LargeSampleInverse(distribution, means);
        }

        var factors = Matrix<double>.Build.DenseOfRowArrays(Exact(distribution, means)).LU();
        return vector => factors.Solve(Vector<double>.Build.Dense(vector)).ToArray();
    }

    /// <summary>
    /// V by the trapezoid rule in logit p. For i &lt; j, U(j) = U(i) + (1 − U(i))·B with B ~ Beta(j − i, n − j + 1) independent
    /// of U(i), so one table of Q(u + (1 − u)·b) serves every pair.
    /// </summary>
    public static double[][] Exact(IDistribution distribution, double[] means)
    {
        int n = means.Length;
        TailExponents tails = distribution.TailExponents;
        double step = Math.Min(0.3, 1.2 / Math.Sqrt(n));
        int Nodes(double exponent) => (int)((Math.Log(n) + Math.Min(150, 34 / (1 + (2 * Math.Min(0, exponent))))) / step);
        int below = Nodes(tails.Lower);
        Probability[] grid =
            [.. Enumerable.Range(-below, below + Nodes(tails.Upper) + 1).Select(j => Probability.FromLogit(j * step))];
        double[] logLower = Array.ConvertAll(grid, p => p.LogLower), logUpper = Array.ConvertAll(grid, p => p.LogUpper);
        double[] quantiles = Array.ConvertAll(grid, distribution.Quantile), row = new double[grid.Length];

        // The weights of logit Beta(a, b) on the grid.
        double[] Weights(int a, int b, double[] weights)
        {
            TensorPrimitives.Multiply(logLower, a, weights.AsSpan());
            TensorPrimitives.MultiplyAdd(logUpper, b, weights, weights.AsSpan());
            TensorPrimitives.Subtract(weights, TensorPrimitives.Max<double>(weights), weights.AsSpan());
            TensorPrimitives.Max(weights, -300, weights.AsSpan());
            TensorPrimitives.Exp<double>(weights, weights);
            TensorPrimitives.Divide(weights, TensorPrimitives.Sum<double>(weights), weights.AsSpan());
            return weights;
        }

        double[][] ofRank = [.. means.Select((_, i) => Weights(i + 1, n - i, new double[grid.Length]))];
        double[][] partial = Array.ConvertAll(means, _ => new double[grid.Length]);
        double[][] covariance = Array.ConvertAll(means, _ => new double[n]);
        for (int u = 0; u < grid.Length; u++)
        {
            for (int b = 0; b < grid.Length; b++)
            {
                double above = grid[u].Upper * grid[b].Upper;
                row[b] = above < 0.5
                    ? distribution.UpperQuantile(above)
                    : distribution.Quantile(grid[u].Lower + (grid[u].Upper * grid[b].Lower));
            }

            for (int i = 0; i < n; i++)
            {
                double deviation = quantiles[u] - means[i];
                covariance[i][i] += ofRank[i][u] * deviation * deviation;
                if (ofRank[i][u] > 1e-40)
                {
                    TensorPrimitives.MultiplyAdd(row, ofRank[i][u] * deviation, partial[i], partial[i].AsSpan());
                }
            }
        }

        for (int i = 0; i < n; i++)
        {
            for (int j = i + 1; j < n; j++)
            {
                covariance[i][j] = covariance[j][i] = TensorPrimitives.Dot<double>(partial[i], Weights(j - i, n - j, row));
            }
        }

        return covariance;
    }

    /// <summary>
    /// The tridiagonal inverse of V(i, j) = p(i)(1 − p(j)) / ((n + 2) f(i) f(j)): Coronel-Brizio (1994), equation 1.21. It takes
    /// p(i) = F(m(i)) at the exact means, since i/(n + 1) would double the size of the tests.
    /// </summary>
    public static Func<double[], double[]> LargeSampleInverse(IDistribution distribution, double[] means)
    {
        int n = means.Length;
        Probability[] p = [new(0, 1), .. means.Select(distribution.Tails), new(1, 0)];
        double[] density = Array.ConvertAll(means, distribution.Density);
        return vector =>
        {
            double At(int rank) => rank < 1 || rank > n ? 0 : density[rank - 1] * vector[rank - 1];
            double SlopeAfter(int rank) => (At(rank + 1) - At(rank))
                / (p[rank].Lower < 0.5 ? p[rank + 1].Lower - p[rank].Lower : p[rank].Upper - p[rank + 1].Upper);
            return [.. density.Select((f, i) => (n + 2) * f * (SlopeAfter(i) - SlopeAfter(i + 1)))];
        };
    }
}
