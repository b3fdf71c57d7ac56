namespace Tailfit.Plugins.Hydrology;

/// <summary>
/// The expected moments algorithm: Cohn, Lane and Baier (1997), with the bias corrections and the regional skew of Bulletin 17C.
/// </summary>
internal sealed class ExpectedMoments
{
    /// <summary>The floor that PeakFQ puts under the skew.</summary>
    public const double LowestSkew = -1.41;

    private const double Tolerance = 1e-12;
    private const int MostSteps = 200_000;

    private readonly IFamily pearson3;
    private readonly YearGroup[] intervals;
    private readonly double years, exactCount, exactMean, exactSquares, exactCubes;

    /// <summary>Takes a record with at least three exact peaks, all positive and not all equal.</summary>
    public ExpectedMoments(IFamily pearson3, IReadOnlyList<FloodYear> record)
    {
        this.pearson3 = pearson3;
        double[] exact = [.. record.Where(year => year.IsExact).Select(year => Math.Log10(year.Flow.Lower))];
        intervals = YearGroup.Of(record.Where(year => !year.IsExact).Select(year => year.Flow));
        (years, exactCount, exactMean) = (record.Count, exact.Length, exact.Average());
        exactSquares = exact.Sum(x => Math.Pow(x - exactMean, 2));
        exactCubes = exact.Sum(x => Math.Pow(x - exactMean, 3));
    }

    /// <summary>The moments at which the iteration comes to rest.</summary>
    /// <param name="regionalSkew">The regional skew.</param>
    /// <param name="regionalYears">The years of record that it is worth: 0 for the station skew, infinite to hold the skew.</param>
    /// <param name="progress">Called now and then.</param>
    /// <exception cref="InputException">It does not come to rest.</exception>
    public LogMoments Fit(double regionalSkew, double regionalYears, Action? progress = null)
    {
        double regionalShare = double.IsInfinity(regionalYears) ? 1 : regionalYears / (years + regionalYears);
        var moments = new LogMoments(exactMean, exactSquares / (exactCount - 1), 0);
        for (int step = 1; step <= MostSteps; step++)
        {
            LogMoments next = Step(moments);
            double skew = ((1 - regionalShare) * next.Skew) + (regionalShare * regionalSkew);
            next = next with { Skew = regionalShare == 1 ? regionalSkew : Math.Max(LowestSkew, skew) };
            double change = (Math.Abs(next.Mean - moments.Mean) / next.Sd) + Math.Abs((moments.Variance / next.Variance) - 1)
                + Math.Abs(next.Skew - moments.Skew);
            if (!double.IsFinite(change))
            {
                break;
            }

            // Rounding can keep a slow iteration from ever meeting the tolerance, which therefore widens with the steps.
            if (change < Tolerance * (1 + (step / 100.0)))
            {
                return next;
            }

            moments = next;
            if (step % 1000 == 0)
            {
                progress?.Invoke();
            }
        }

        throw new InputException("The expected moments do not converge: the record has too few exact peaks for its censored "
            + "years, or contradicts them. Check the thresholds, or give a regional skew.");
    }

    private LogMoments Step(LogMoments previous)
    {
        // Sums over the interval years of the powers of the value, as standardized by the previous moments.
        Span<double> sums = stackalloc double[4], powers = stackalloc double[4];
        var curve = new PearsonCurve(pearson3, previous);
        foreach (YearGroup group in intervals)
        {
            curve.Within(group.Range, powers);
            for (int k = 0; k < sums.Length; k++)
            {
                sums[k] += group.Count * powers[k];
            }
        }

        double m = exactCount, sd = previous.Sd;
        double mean = previous.Mean + (((m * (exactMean - previous.Mean)) + (sd * sums[1])) / years);
        (double squares, double cubes) = About(previous.Mean - mean, sums[0], sd * sums[1], sd * sd * sums[2], sd * sd * sd * sums[3]);
        (double ownSquares, double ownCubes) = About(exactMean - mean, m, 0, exactSquares, exactCubes);

        // Only the exact peaks are corrected for bias, and by their own number.
        double variance = ((m / (m - 1) * ownSquares) + squares) / years;
        double third = ((m * m / ((m - 1) * (m - 2)) * ownCubes) + cubes) / years;
        return new(mean, variance, third / (variance * Math.Sqrt(variance)));
    }

    // Σ(d + shift)² and Σ(d + shift)³, from the sums of the powers of d.
    private static (double Squares, double Cubes) About(double shift, double count, double sum, double squares, double cubes) => (
        squares + (shift * ((2 * sum) + (shift * count))),
        cubes + (shift * ((3 * squares) + (shift * ((3 * sum) + (shift * count))))));
}
