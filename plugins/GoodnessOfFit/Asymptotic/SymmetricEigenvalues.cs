namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>
/// The eigenvalues of a symmetric matrix, by Householder reduction and implicit QR steps: Golub and Van Loan, "Matrix
/// Computations", section 8.3. Math.NET always finds the eigenvectors too, which takes several times as long.
/// </summary>
internal static class SymmetricEigenvalues
{
    /// <summary>The eigenvalues of a matrix of finite entries, in no order. The matrix is overwritten.</summary>
    public static double[] Of(double[][] matrix)
    {
        int n = matrix.Length;
        double[] diagonal = new double[n], beside = new double[n], work = new double[n];
        for (int last = n - 1; last > 0; last--)
        {
            diagonal[last] = matrix[last][last];
            beside[last - 1] = Reflect(matrix, matrix[last].AsSpan(0, last), work.AsSpan(0, last));
        }

        diagonal[0] = matrix[0][0];
        double negligible = 1e-15 * (Rows.Norm(diagonal) + Rows.Norm(beside));
        for (int last = n - 1, steps = 0; last > 0 && steps < 30 * n; steps++)
        {
            int first = last;
            while (first > 0 && Math.Abs(beside[first - 1]) > negligible)
            {
                first--;
            }

            if (first == last)
            {
                last--;
            }
            else
            {
                Step(diagonal.AsSpan(first..(last + 1)), beside.AsSpan(first..last));
            }
        }

        return diagonal;
    }

    /// <summary>Subtracts u·v′ + v·u′ from the leading block of the matrix.</summary>
    public static void SubtractPair(double[][] matrix, ReadOnlySpan<double> u, ReadOnlySpan<double> v)
    {
        for (int i = 0; i < u.Length; i++)
        {
            Span<double> row = matrix[i].AsSpan(0, u.Length);
            Rows.AddMultiple(u, -v[i], row);
            Rows.AddMultiple(v, -u[i], row);
        }
    }

    // Reflects the leading block so that the row below it keeps only its last entry, which is returned.
    private static double Reflect(double[][] matrix, Span<double> row, Span<double> work)
    {
        double kept = -Math.CopySign(Rows.Norm(row), row[^1]);
        if (kept == 0)
        {
            return 0;
        }

        row[^1] -= kept;
        double factor = -1 / (kept * row[^1]);
        for (int i = 0; i < row.Length; i++)
        {
            work[i] = factor * Rows.Dot(matrix[i].AsSpan(0, row.Length), row);
        }

        Rows.AddMultiple(row, -factor / 2 * Rows.Dot(work, row), work);
        SubtractPair(matrix, row, work);
        return kept;
    }

    // One QR step with Wilkinson's shift, chasing the bulge down the tridiagonal block.
    private static void Step(Span<double> diagonal, Span<double> beside)
    {
        double half = (diagonal[^2] - diagonal[^1]) / 2, corner = beside[^1] * beside[^1];
        double shift = diagonal[^1] - (corner / (half + Math.CopySign(Math.Sqrt((half * half) + corner), half)));
        double pivot = diagonal[0] - shift, bulge = beside[0];
        for (int k = 0; k < beside.Length; k++)
        {
            double radius = Math.Sqrt((pivot * pivot) + (bulge * bulge));
            (double cos, double sin) = radius == 0 ? (1, 0) : (pivot / radius, bulge / radius);
            if (k > 0)
            {
                beside[k - 1] = radius;
            }

            double mixed = (sin * (diagonal[k + 1] - diagonal[k])) + (2 * cos * beside[k]);
            diagonal[k] += sin * mixed;
            diagonal[k + 1] -= sin * mixed;
            pivot = beside[k] = (cos * mixed) - beside[k];
            if (k + 1 < beside.Length)
            {
                bulge = sin * beside[k + 1];
                beside[k + 1] *= cos;
            }
        }
    }
}
