using System.Runtime.CompilerServices;

namespace Tailfit.Numerics;

/// <summary>
/// The search for a threshold: an end point such that the logarithms of the distances from it follow a location-scale law.
/// With z = (x − <see cref="Origin"/>)/<see cref="Unit"/>, those logarithms are linear in u = ln(1 + c·z)/c. The curvature c
/// is 0 for a threshold at infinity, where u = z, and grows in size as the threshold nears the data. It is positive for a
/// lower end point and negative for an upper one. A criterion is smooth in c, and free of the data's units.
/// </summary>
public sealed class ThresholdProfile
{
    private const double LargestCurvature = 1e100;
    private const int TracedPoints = 97;

    private readonly int side;
    private readonly double fine;

    /// <summary>Prepares the search for a lower or an upper end point.</summary>
    /// <exception cref="ArgumentException">No unit of the sample limits that end point.</exception>
    public ThresholdProfile(Sample sample, bool upperEnd = false)
    {
        side = upperEnd ? -1 : 1;
        Origin = Extreme(sample, upperEnd);
        if (!double.IsFinite(Origin))
        {
            throw new ArgumentException("Every unit is censored on the side away from the end point.", nameof(sample));
        }

        double nearest = double.PositiveInfinity, furthest = 0;
        void Include(double x)
        {
            double distance = Math.Abs(x - Origin);
            if (distance is > 0 and < double.PositiveInfinity)
            {
                (nearest, furthest) = (double.MinNative(nearest, distance), double.MaxNative(furthest, distance));
            }
        }

        foreach (double value in sample.Values)
        {
            Include(value);
        }

        foreach (CensoredGroup group in sample.Censored)
        {
            Include(group.Lower);
            Include(group.Upper);
        }

        // Once the gap is well under 1/n of the next distance, only the extreme value's own term still changes.
        Unit = furthest > 0 ? furthest : 1;
        fine = Math.Min(5 * sample.Count * (furthest > 0 ? furthest / nearest : 1), LargestCurvature);
    }

    /// <summary>The value or censoring limit that the threshold cannot pass.</summary>
    public double Origin { get; }

    /// <summary>The greatest distance of a value or limit from <see cref="Origin"/>, so that |z| ≤ 1.</summary>
    public double Unit { get; }

    /// <summary>u = ln(1 + c·z)/c and its first two derivatives in c, for |z| ≤ 1 and c·z &gt; −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (T Value, T Slope, T Second) Transform<T>(double curvature, T z)
        where T : unmanaged, ILanes<T>
    {
        T product = curvature * z;
        if (Math.Abs(curvature) < 1e-3)
        {
            return NearlyStraight(z, product);
        }

        // One division serves the derivatives and the rounding error of 1 + c·z.
        double perCurvature = 1 / curvature;
        T sum = 1 + product, perSum = 1 / sum, ratio = z * perSum;
        T value = (Series<T>.InlineLog(sum) + ((product - (sum - 1)) * perSum)) * perCurvature;
        T slope = (ratio - value) * perCurvature;
        return (value, slope, ((ratio * ratio) + slope + slope) * -perCurvature);
    }

    /// <summary>The threshold, in the data's units.</summary>
    public double Threshold(double curvature) => Origin - (Unit / curvature);

    /// <summary>Finds the interior maxima of a criterion.</summary>
    /// <param name="criterion">Its value and its derivative at a curvature.</param>
    /// <param name="knownScale">
    /// A fixed scale, in the data's units. The criterion peaks sharply where the gap is of that size.
    /// </param>
    public ProfileMaxima Search(Func<double, (double Value, double Slope)> criterion, double? knownScale = null) =>
        new(criterion, fine, side * fine * 1e7, Unit / knownScale);

    /// <summary>The criterion against the distance between the threshold and the data, for a plot.</summary>
    /// <param name="criterion">The value at a curvature.</param>
    /// <param name="label">What the criterion is.</param>
    /// <param name="extreme">What <see cref="Origin"/> is to the reader: "smallest value".</param>
    /// <param name="chosen">The curvature of the fit, if there is one.</param>
    public Curve Trace(Func<double, double> criterion, string label, string extreme, double? chosen)
    {
        double centre = Math.Abs(chosen ?? 1), first = Math.Max(fine, 20 * centre), last = Math.Min(0.01, centre / 20);
        (double X, double Y)[] points =
        [
            .. Enumerable.Range(0, TracedPoints)
                .Select(i => first * Math.Pow(last / first, i / (TracedPoints - 1.0)))
                .Select(size => (X: Unit / size, Y: criterion(side * size)))
                .Where(point => double.IsFinite(point.Y)),
        ];
        return new($"distance of the end point from the {extreme}", label, [.. points.Select(p => p.X)], [.. points.Select(p => p.Y)])
        {
            LogarithmicX = true,
            ChosenX = chosen is null ? null : Unit / centre,
        };
    }

    // A censored unit needs only part of its range inside the support.
    private static double Extreme(Sample sample, bool upperEnd)
    {
        double extreme = sample.Values.IsEmpty ? (upperEnd ? -1 : 1) * double.PositiveInfinity : sample.Values[upperEnd ? ^1 : 0];
        foreach (CensoredGroup group in sample.Censored)
        {
            extreme = upperEnd ? Math.Max(extreme, group.Lower) : Math.Min(extreme, group.Upper);
        }

        return extreme;
    }

    // The series of ln(1 + w)/w and its derivatives, for |w| < 1e-3.
    private static (T Value, T Slope, T Second) NearlyStraight<T>(T z, T w)
        where T : unmanaged, ILanes<T>
    {
        T value = 0, slope = 0, halfBend = 0;
        foreach (double term in (ReadOnlySpan<double>)[1.0 / 7, -1.0 / 6, 1.0 / 5, -1.0 / 4, 1.0 / 3, -1.0 / 2, 1])
        {
            (halfBend, slope, value) = ((halfBend * w) + slope, (slope * w) + value, (value * w) + term);
        }

        return (z * value, z * z * slope, 2 * z * z * z * halfBend);
    }
}
