namespace Tailfit.Numerics;

/// <summary>
/// Eigenvalues of a small symmetric matrix by Jacobi rotations. Unlike the library's QR method this allocates nothing, and
/// keeps the small eigenvalues of a matrix whose rows differ in size by many orders.
/// </summary>
internal static class SymmetricEigen
{
    /// <summary>Leaves the eigenvalues on the diagonal of <paramref name="matrix"/>, and vector k in row k of the other.</summary>
    public static void Decompose(Span<double> matrix, Span<double> vectors, int size)
    {
        vectors.Clear();
        for (int i = 0; i < size; i++)
        {
            vectors[(i * size) + i] = 1;
        }

        bool rotated = true;
        for (int sweep = 0; sweep < 30 && rotated; sweep++)
        {
            rotated = false;
            for (int p = 0; p < size; p++)
            {
                for (int q = p + 1; q < size; q++)
                {
                    double off = matrix[(p * size) + q], first = matrix[(p * size) + p], second = matrix[(q * size) + q];
                    if (off * off > 1e-26 * Math.Abs(first * second))
                    {
                        double ratio = (second - first) / (2 * off);
                        double tangent = Math.CopySign(1, ratio) / (Math.Abs(ratio) + Math.Sqrt((ratio * ratio) + 1));
                        double cosine = 1 / Math.Sqrt((tangent * tangent) + 1), sine = tangent * cosine;
                        Rotate(matrix, p * size, q * size, 1, size, cosine, sine);
                        Rotate(matrix, p, q, size, size, cosine, sine);
                        Rotate(vectors, p * size, q * size, 1, size, cosine, sine);
                        matrix[(p * size) + q] = matrix[(q * size) + p] = 0;
                        rotated = true;
                    }
                }
            }
        }
    }

    private static void Rotate(Span<double> cells, int p, int q, int stride, int count, double cosine, double sine)
    {
        for (int k = 0; k < count; k++, p += stride, q += stride)
        {
            (cells[p], cells[q]) = ((cosine * cells[p]) - (sine * cells[q]), (sine * cells[p]) + (cosine * cells[q]));
        }
    }
}
