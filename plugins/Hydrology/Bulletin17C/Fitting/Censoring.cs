using MathNet.Numerics.LinearAlgebra;

namespace Tailfit.Plugins.Hydrology;

/// <summary>
/// What the perception ranges of a record cost in information: the covariance of the moments, after Cohn, Lane and Stedinger
/// (2001), and the factor W of PeakFQ's HWN weighting. Both are worked out for the standardized value.
/// </summary>
internal sealed class Censoring(IFamily pearson3, YearGroup[] perceptions)
{
    /// <summary>The skew nearest to zero at which PeakFQ works out a variance.</summary>
    public const double SmallestSkew = 0.06324555;

    private const double LargestSkew = 1.41;
    private const double Step = 1e-5;

    public int Years { get; } = perceptions.Sum(group => group.Count);

    /// <summary>The covariance of the estimates of E[z], E[z²] and E[z³].</summary>
    public Matrix<double> RawMomentCovariance(LogMoments at)
    {
        double skew = Math.CopySign(Math.Clamp(Math.Abs(at.Skew), SmallestSkew, LargestSkew), at.Skew);
        var centre = new LogMoments(0, 1, skew);
        var curve = new PearsonCurve(pearson3, centre);
        Side[] sides = Sides(at, curve);

        // A year beyond a threshold contributes the mean of its side, so the spread within that side is lost.
        Span<double> powers = stackalloc double[7];
        curve.Within(Interval.All, powers);
        Matrix<double> spread = Spread(powers);
        foreach (Side side in sides)
        {
            curve.Within(side.Range, powers);
            spread -= side.Share * Spread(powers);
        }

        Matrix<double> byMoments = Jacobian(centre, moments => SumOverSides(sides, moments, moments.Mean));
        Matrix<double> momentsByRaw = Matrix<double>.Build.DenseOfArray(new[,] { { 1, 0, 0 }, { 0, 1, 0 }, { -3, -1.5 * skew, 1 } });
        Matrix<double> gain = (Identity() - (byMoments * momentsByRaw)).Inverse();
        return gain * spread * gain.Transpose() / Years;
    }

    /// <summary>The share of a change in the skew that one step of the iteration keeps, once the mean and variance have followed.</summary>
    public double HwnFactor(LogMoments at)
    {
        var centre = new LogMoments(0, 1, at.Skew);
        var curve = new PearsonCurve(pearson3, centre);
        Side[] sides = Sides(at, curve);

        // The years that are measured have what the sides leave of the whole distribution's moments.
        Vector<double> unseen = SumOverSides(sides, centre, 0);
        double seenShare = 1 - sides.Sum(side => side.Share);
        double[] seen = [1, -unseen[0] / seenShare, (1 - unseen[1]) / seenShare, (at.Skew - unseen[2]) / seenShare];
        Vector<double> ExpectedStep(LogMoments trial)
        {
            (_, double second, double third) = PearsonCurve.Shifted(seen, -trial.Mean, 1);
            Vector<double> sum = SumOverSides(sides, trial, 0) + (seenShare * Vector<double>.Build.Dense([0, second, third]));
            sum[0] += (1 - seenShare) * trial.Mean;
            sum[2] /= trial.Variance * trial.Sd;
            return sum;
        }

        Matrix<double> kept = Identity() - Jacobian(centre, ExpectedStep);
        return kept.Determinant() / kept.SubMatrix(0, 2, 0, 2).Determinant();
    }

    private static Matrix<double> Identity() => Matrix<double>.Build.DenseIdentity(3);

    // The covariance of (z, z², z³), from the moments up to the sixth.
    private static Matrix<double> Spread(ReadOnlySpan<double> powers)
    {
        double[] raw = powers.ToArray();
        return Matrix<double>.Build.Dense(3, 3, (i, j) => raw[i + j + 2] - (raw[i + 1] * raw[j + 1]));
    }

    private static Matrix<double> Jacobian(LogMoments at, Func<LogMoments, Vector<double>> function)
    {
        Vector<double> Slope(Func<double, LogMoments> moved) => (function(moved(Step)) - function(moved(-Step))) / (2 * Step);
        return Matrix<double>.Build.DenseOfColumnVectors(
            Slope(step => at with { Mean = at.Mean + step }),
            Slope(step => at with { Variance = at.Variance + step }),
            Slope(step => at with { Skew = at.Skew + step }));
    }

    // The first three moments on each side under other parameters, summed with the sides' shares. The mean is put at the shift.
    private Vector<double> SumOverSides(Side[] sides, LogMoments moments, double shift)
    {
        var curve = new PearsonCurve(pearson3, moments);
        Span<double> powers = stackalloc double[4];
        double[] sum = new double[3];
        foreach (Side side in sides)
        {
            curve.Within(side.Range, powers);
            (double first, double second, double third) = PearsonCurve.Shifted(powers, shift, moments.Sd);
            sum[0] += side.Share * first;
            sum[1] += side.Share * second;
            sum[2] += side.Share * third;
        }

        return Vector<double>.Build.Dense(sum);
    }

    private Side[] Sides(LogMoments at, PearsonCurve standard)
    {
        List<Side> sides = [];
        Span<double> powers = stackalloc double[2];
        foreach (YearGroup group in perceptions)
        {
            (double lower, double upper) = at.Standardize(group.Range);
            foreach (Interval range in (ReadOnlySpan<Interval>)[new(double.NegativeInfinity, lower), new(upper, double.PositiveInfinity)])
            {
                if (range.Lower < range.Upper && standard.Within(range, powers) is > 0 and var probability)
                {
                    sides.Add(new(range, probability * group.Count / Years));
                }
            }
        }

        return [.. sides];
    }

    // The values below or above a perception range, with the share of all years that is expected to fall there.
    private readonly record struct Side(Interval Range, double Share);
}
