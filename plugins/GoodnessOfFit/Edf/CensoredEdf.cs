namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>
/// The EDF statistics under any censoring. On the scale z = F(x) a censored unit is spread evenly over its range, which
/// is its expected place if the model is true. The gap D(z) = Fn(z) − z is then piecewise linear, and it vanishes just
/// when the fit solves the self-consistency equations of the product-limit and Turnbull estimates. The integrals stop at
/// a limit beyond which nothing was seen, so type II samples get the statistics of Coronel-Brizio (1994), section 5.2.
/// </summary>
internal sealed class CensoredEdf
{
    // A range with less probability than this counts as a point, which keeps the slopes from swamping each other.
    private const double Narrow = 1e-9;

    private double largest, area, squares, weightedSquares, length;

    public static double Statistic(EdfStatistic statistic, IDistribution distribution, Sample sample, out bool isContinued)
    {
        ContinuedTails tails = statistic == EdfStatistic.AndersonDarling ? TailsFor(distribution, sample) : new(distribution);
        isContinued = tails.IsContinued;
        Knot[] knots = Knots(distribution, sample, tails);
        (double from, double to) = SeenRange(sample);
        var sums = new CensoredEdf();
        double level = 0, slope = 0;
        for (int i = 0; i + 1 < knots.Length; i++)
        {
            Knot start = knots[i], end = knots[i + 1];
            double width = Width(start, end);
            level += start.Jump;
            slope += start.Slope;
            if (start.X >= from && end.X <= to && start.X < end.X)
            {
                sums.Add(start, end, level - start.Z.Lower, slope - 1, width);
            }

            level += slope * width;

            // The jump at the last value seen is part of the gap, though no piece follows it.
            if (end.X == to && (i + 2 == knots.Length || knots[i + 2].X > to))
            {
                sums.largest = Math.Max(sums.largest, Math.Abs(level + end.Jump - end.Z.Lower));
            }
        }

        return statistic switch
        {
            EdfStatistic.KolmogorovSmirnov => sums.largest,
            EdfStatistic.AndersonDarling => sample.Count * sums.weightedSquares,
            EdfStatistic.CramerVonMises => sample.Count * sums.squares,
            _ => sample.Count * (sums.squares - (sums.length == 0 ? 0 : sums.area * sums.area / sums.length)),
        };
    }

    private static double Width(Knot start, Knot end) =>
        start.Z.Lower < 0.5 ? end.Z.Lower - start.Z.Lower : start.Z.Upper - end.Z.Upper;

    // An end is open unless the outermost thing known is a censoring limit.
    private static (double From, double To) SeenRange(Sample sample)
    {
        (double lowest, double highest) = ExactRange(sample);
        double leftLimit = double.PositiveInfinity, rightLimit = double.NegativeInfinity;
        foreach (CensoredGroup group in sample.Censored)
        {
            bool isLeft = double.IsInfinity(group.Lower), isRight = double.IsInfinity(group.Upper);
            lowest = Math.Min(lowest, isLeft ? group.Upper : group.Lower);
            highest = Math.Max(highest, isRight ? group.Lower : group.Upper);
            leftLimit = isLeft ? Math.Min(leftLimit, group.Upper) : leftLimit;
            rightLimit = isRight ? Math.Max(rightLimit, group.Lower) : rightLimit;
        }

        return (leftLimit == lowest ? lowest : double.NegativeInfinity, rightLimit == highest ? highest : double.PositiveInfinity);
    }

    // A limit outside the support does no harm as long as its unit's range reaches inside.
    private static ContinuedTails TailsFor(IDistribution distribution, Sample sample)
    {
        (double lowest, double highest) = ExactRange(sample);
        foreach (CensoredGroup group in sample.Censored)
        {
            (lowest, highest) = (Math.Min(lowest, group.Upper), Math.Max(highest, group.Lower));
        }

        return new(distribution, sample.Count, (lowest, distribution.Cdf(lowest)), (highest, distribution.Survival(highest)));
    }

    private static (double Lowest, double Highest) ExactRange(Sample sample) =>
        sample.Values is [] ? (double.PositiveInfinity, double.NegativeInfinity) : (sample.Values[0], sample.Values[^1]);

    private static Knot[] Knots(IDistribution distribution, Sample sample, in ContinuedTails tails)
    {
        int exact = sample.Values.Length, count = exact + (2 * sample.Censored.Length) + 2, next = exact;
        double[] x = new double[count], lower = new double[count], upper = new double[count];
        sample.Values.CopyTo(x);
        foreach (CensoredGroup group in sample.Censored)
        {
            (x[next], x[next + 1]) = (group.Lower, group.Upper);
            next += 2;
        }

        (x[^2], x[^1]) = (double.NegativeInfinity, double.PositiveInfinity);
        distribution.Tails(x, lower, upper);
        var knots = new Knot[count];
        for (int i = 0; i < count; i++)
        {
            (Probability z, double logLower, double logUpper) = tails.At(x[i], new(lower[i], upper[i]));
            knots[i] = new Knot(x[i], z, logLower, logUpper) { Jump = i < exact ? 1.0 / sample.Count : 0 };
        }

        next = exact;
        foreach (CensoredGroup group in sample.Censored)
        {
            double share = (double)group.Count / sample.Count, width = Width(knots[next], knots[next + 1]);
            if (width < Narrow)
            {
                // In the far lower tail the upper end is the one nearer the model, and elsewhere the lower end.
                bool takesUpperEnd = double.IsFinite(group.Upper) && (lower[next + 1] < 0.5 || double.IsInfinity(group.Lower));
                knots[takesUpperEnd ? next + 1 : next].Jump = share;
            }
            else
            {
                (knots[next].Slope, knots[next + 1].Slope) = (share / width, -share / width);
            }

            next += 2;
        }

        Array.Sort(x, knots);
        return knots;
    }

    private void Add(Knot start, Knot end, double first, double slope, double width)
    {
        double last = first + (slope * width);
        largest = Math.Max(largest, Math.Max(Math.Abs(first), Math.Abs(last)));
        length += width;
        area += width * (first + last) / 2;
        squares += width * ((first * first) + (first * last) + (last * last)) / 3;
        if (width > 0 && width < 1e-3 * Math.Min(start.Z.Lower, end.Z.Upper))
        {
            // The closed form cancels on a short, steep piece, and Simpson's rule is as good as exact there.
            double middle = (first + last) / 2, atMiddle = (start.Z.Lower + (width / 2)) * (end.Z.Upper + (width / 2));
            weightedSquares += width / 6 * ((first * first / (start.Z.Lower * start.Z.Upper))
                + (4 * middle * middle / atMiddle) + (last * last / (end.Z.Lower * end.Z.Upper)));
            return;
        }

        // For a line D, D² / (z (1 − z)) = D(0)²/z + D(1)²/(1 − z) − slope².
        weightedSquares += Pole(first - (slope * start.Z.Lower), end.LogLower - start.LogLower)
            + Pole(last + (slope * end.Z.Upper), start.LogUpper - end.LogUpper) - (slope * slope * width);
    }

    // At an end of the support the logarithm is infinite, and the gap is 0 but for rounding unless a unit lies there.
    private static double Pole(double gap, double logRatio) =>
        double.IsFinite(logRatio) || Math.Abs(gap) > 1e-6 ? gap * gap * logRatio : 0;

    // At a knot Fn rises by Jump, and its slope in z changes by Slope.
    private record struct Knot(double X, Probability Z, double LogLower, double LogUpper)
    {
        public double Jump { get; set; }

        public double Slope { get; set; }
    }
}
