using MathNet.Numerics.LinearAlgebra;

namespace Tailfit.Plugins.Hydrology;

/// <summary>
/// The covariance Σ of the estimated variance, mean and skew of a standardized value, in that order, as the rows of its lower
/// Cholesky factor. It lays the eight nodes of PeakFQ's inverse Gaussian quadrature.
/// </summary>
internal readonly record struct MomentSpread(double L11, double L21, double L22, double L31, double L32, double L33)
{
    public const int NodeCount = 8;

    private const double LargestShape = 160;

    /// <summary>Whether the nodes have just the covariance that was asked for.</summary>
    public bool IsMatched { get; init; } = true;

    public double SkewVariance => (L31 * L31) + (L32 * L32) + (L33 * L33);

    /// <summary>
    /// The Σ whose nodes give the raw moments this covariance. The six equations are triangular: the first two raw moments do
    /// not involve the skew, and the third is linear in it. So one root and a linear system solve them, with no Newton steps.
    /// </summary>
    public static MomentSpread Matching(Matrix<double> covariance, double skew)
    {
        // With y = L21² and u = L11 + y·E[ζ³], the nodes have C12 = L21·u and C22 = u² + 4y(C11 − y). E[ζ³] is 2/√α.
        double c11 = covariance[0, 0], c12 = covariance[0, 1], c22 = covariance[1, 1];
        double SquareOfU(double y) => c22 - (4 * y * (c11 - y));
        double y = Roots.Find(y => (y * SquareOfU(y)) - (c12 * c12), 0, c11, 1e-16 * c11), u = Math.Sqrt(SquareOfU(y));
        double l11 = Math.Min(u / (1 + (2 * y)), u - (2 * y / Math.Sqrt(LargestShape)));
        var spread = new MomentSpread(l11, c12 / u, Math.Sqrt(c11 - y), 0, 0, 0);

        // At a node the third raw moment is its value at the centre's skew, plus S³ times the change of skew.
        var centre = new LogMoments(0, 1, skew);
        Matrix<double> terms = spread.CovarianceOfTerms(centre);
        double needed1 = covariance[0, 2] - terms[0, 2], needed2 = covariance[1, 2] - terms[1, 2];
        double determinant = (terms[0, 3] * terms[1, 4]) - (terms[0, 4] * terms[1, 3]);
        double l31 = ((needed1 * terms[1, 4]) - (needed2 * terms[0, 4])) / determinant;
        double l32 = ((needed2 * terms[0, 3]) - (needed1 * terms[1, 3])) / determinant;
        Vector<double> third = Vector<double>.Build.Dense([0, 0, 1, l31, l32, 0]);
        double square = (covariance[2, 2] - (third * terms * third)) / terms[5, 5];
        return spread with { L31 = l31, L32 = l32, L33 = Math.Sqrt(Math.Max(0, square)), IsMatched = square > 0 && l11 > 0 };
    }

    /// <summary>The covariance once the station's skew has this weight, and a regional one with this error has the rest.</summary>
    public MomentSpread Weighted(double weight, double regionalMse) => this with
    {
        L31 = weight * L31,
        L32 = weight * L32,
        L33 = Math.Sqrt((weight * weight * L33 * L33) + ((1 - weight) * (1 - weight) * regionalMse)),
    };

    /// <summary>The moments at one of the nodes around a centre, with the node's weight.</summary>
    public (LogMoments Moments, double Weight) Node(LogMoments centre, int index)
    {
        (double zeta, double second, double third, double weight) = Coordinates(index);
        var moments = new LogMoments(
            centre.Mean + (centre.Sd * ((L21 * zeta) + (L22 * second))),
            centre.Variance * (1 + (L11 * zeta)),
            centre.Skew + (L31 * zeta) + (L32 * second) + (L33 * third));
        return (moments, weight);
    }

    // Two-point Gauss rules: of a gamma law for the variance, which keeps it positive, and of normal laws for the rest.
    private (double Zeta, double Second, double Third, double Weight) Coordinates(int index)
    {
        double Sign(int bit) => (index & bit) == 0 ? -1 : 1;
        double shape = Math.Min(LargestShape, 1 / (L11 * L11)), root = Math.Sqrt(shape + 1);
        return ((1 + (Sign(4) * root)) / Math.Sqrt(shape), Sign(2), Sign(1), (root - Sign(4)) / (8 * root));
    }

    // Over the nodes: the three raw moments, and the third's slopes in L31, L32 and L33.
    private Matrix<double> CovarianceOfTerms(LogMoments centre)
    {
        const int Count = 6;
        double[] sums = new double[Count], products = new double[Count * Count];
        for (int node = 0; node < NodeCount; node++)
        {
            (double zeta, double second, double third, double weight) = Coordinates(node);
            LogMoments at = Node(centre, node).Moments;
            (double mu1, double mu2, double mu3) = PearsonCurve.Shifted([1, 0, 1, at.Skew], at.Mean, at.Sd);
            double cube = at.Variance * at.Sd;
            ReadOnlySpan<double> terms = [mu1, mu2 - 1, mu3 - centre.Skew, cube * zeta, cube * second, cube * third];
            for (int i = 0; i < Count; i++)
            {
                sums[i] += weight * terms[i];
                for (int j = 0; j < Count; j++)
                {
                    products[(i * Count) + j] += weight * terms[i] * terms[j];
                }
            }
        }

        return Matrix<double>.Build.Dense(Count, Count, (i, j) => products[(i * Count) + j] - (sums[i] * sums[j]));
    }
}
