namespace Tailfit.Numerics;

/// <summary>The factor L of a small symmetric matrix A = L·L′, held by rows. Unlike a library's, it allocates nothing.</summary>
internal readonly ref struct Cholesky(Span<double> factor, int size)
{
    private readonly Span<double> factor = factor;

    /// <summary>Factors the matrix plus <paramref name="shift"/> times the identity; false if that is not positive definite.</summary>
    public bool TryFactor(scoped ReadOnlySpan<double> matrix, double shift = 0)
    {
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double sum = matrix[(i * size) + j] + (i == j ? shift : 0);
                for (int k = 0; k < j; k++)
                {
                    sum -= factor[(i * size) + k] * factor[(j * size) + k];
                }

                if (i == j && !(sum > 0))
                {
                    return false;
                }

                factor[(i * size) + j] = i == j ? Math.Sqrt(sum) : sum / factor[(j * size) + j];
            }
        }

        return true;
    }

    /// <summary>Replaces the vector v by A⁻¹v.</summary>
    public void Solve(scoped Span<double> vector)
    {
        SolveLower(vector);
        SolveUpper(vector);
    }

    /// <summary>Replaces the vector v by L⁻¹v.</summary>
    public void SolveLower(scoped Span<double> vector)
    {
        for (int i = 0; i < size; i++)
        {
            for (int k = 0; k < i; k++)
            {
                vector[i] -= factor[(i * size) + k] * vector[k];
            }

            vector[i] /= factor[(i * size) + i];
        }
    }

    /// <summary>Replaces the vector v by L′⁻¹v.</summary>
    public void SolveUpper(scoped Span<double> vector)
    {
        for (int i = size - 1; i >= 0; i--)
        {
            for (int k = i + 1; k < size; k++)
            {
                vector[i] -= factor[(k * size) + i] * vector[k];
            }

            vector[i] /= factor[(i * size) + i];
        }
    }
}
