using MathNet.Numerics.Integration;

namespace Tailfit.Plugins.Hydrology;

/// <summary>The p-values of the multiple Grubbs-Beck test: Cohn and others (2013).</summary>
internal static class GrubbsBeck
{
    // An order statistic's density is followed until it has fallen by this factor, as a logarithm.
    private const double NegligibleLog = -17;

    private static readonly GaussLegendreRule Rule = new(0, 1, 6);

    /// <summary>The p-value of each value in the lower half of an ascending sample, against the values above it.</summary>
    public static double[] PValues(ReadOnlySpan<double> ascending, Action? progress = null)
    {
        int n = ascending.Length;
        double[] p = new double[n / 2];
        double mean = 0, squares = 0;
        for (int r = n - 1; r >= 1; r--)
        {
            // Welford's update, from the top down, so that the stand-in for a zero flow costs the others no digits.
            int larger = n - r;
            double deviation = ascending[r] - mean;
            mean += deviation / larger;
            squares += deviation * (ascending[r] - mean);
            if (r > p.Length)
            {
                continue;
            }

            double gap = ascending[r - 1] - mean;
            p[r - 1] = squares > 0 ? PValue(n, r, gap / Math.Sqrt(squares / (larger - 1))) : Convert.ToDouble(gap == 0);
            progress?.Invoke();
        }

        return p;
    }

    /// <summary>The larger of the last rank with p under 0.005, and the length of the run of p under 0.10 from the smallest.</summary>
    public static int CountOutliers(double[] p) =>
        Math.Max(Array.FindLastIndex(p, value => value < 0.005) + 1, p.TakeWhile(value => value < 0.10).Count());

    /// <summary>The chance that the r-th smallest of n normal values lies further below the larger ones than ω of their sds.</summary>
    public static double PValue(int n, int r, double omega)
    {
        double share = r / (n + 1.0), centre = StandardNormal.Quantile(Probability.FromLower(share));
        double LogDensity(double z, Probability at) => ((r - 1) * at.LogLower) + ((n - r) * at.LogUpper) - (z * z / 2);
        double peak = LogDensity(centre, Probability.FromLower(share)), sum = 0, mass = 0;
        void Add(double from, double to)
        {
            for (int i = 0; i < Rule.Order; i++)
            {
                double z = from + ((to - from) * Rule.GetAbscissa(i));
                Probability at = StandardNormal.Tails(z);
                double weight = Math.Abs(to - from) * Rule.GetWeight(i) * Math.Exp(LogDensity(z, at) - peak);
                mass += weight;
                sum += weight * new LargerValues(n - r, z, at).ChanceBelow(omega);
            }
        }

        // The panels resolve the order statistic's spread, and also that of the larger values' mean and sd.
        double spread = Math.Sqrt(share * (1 - share) / (n + 2)) / Math.Exp(StandardNormal.LogDensity(centre));
        double width = 2 * Math.Min(spread, 2 / Math.Sqrt(n));
        double Excess(double z) => new LargerValues(n - r, z, StandardNormal.Tails(z)).Degrees - PeakFqT.MostExactDegrees;
        foreach (double step in (ReadOnlySpan<double>)[-width, width])
        {
            for (double z = centre; LogDensity(z, StandardNormal.Tails(z)) - peak > NegligibleLog; z += step)
            {
                // The integrand jumps where the t distribution changes its form.
                double jump = Roots.Find(Excess, z, z + step, 1e-7);
                if (double.IsNaN(jump))
                {
                    Add(z, z + step);
                }
                else
                {
                    Add(z, jump);
                    Add(jump, z + step);
                }
            }
        }

        return sum / mass;
    }

    // The joint law of the mean and sd of k normal values above z, with a gamma law fitted to their variance.
    private readonly struct LargerValues
    {
        private readonly double k, z, mean, c2, c3;

        public LargerValues(int count, double z, Probability at)
        {
            (k, this.z) = (count, z);
            double h = Math.Exp(StandardNormal.LogDensity(z)) / at.Upper;
            double e2 = 1 + (h * z), e3 = h * (2 + (z * z)), e4 = (3 * e2) + (h * z * z * z);
            mean = h;
            c2 = e2 - (h * h);
            c3 = e3 - (3 * h * e2) + (2 * h * h * h);
            double c4 = e4 - (4 * h * e3) + (6 * h * h * e2) - (3 * h * h * h * h);
            Degrees = 2 * c2 * c2 / (((c4 - (c2 * c2)) / k) + (2 * c2 * c2 / (k * (k - 1))));
        }

        public double Degrees { get; }

        public double ChanceBelow(double omega)
        {
            double shape = Degrees / 2, sd = Math.Sqrt(c2 / shape) * Math.Exp(LogGamma.Of(shape + 0.5) - LogGamma.Of(shape));
            double covariance = c3 / (2 * sd * Math.Sqrt(k * (k - 1))), slope = covariance / (c2 - (sd * sd));
            double residual = (c2 / k) - (slope * covariance);
            if (!(residual > 0))
            {
                return 1;
            }

            double shift = (mean - (slope * sd) - z) / Math.Sqrt(residual);
            return 1 - PeakFqT.Cdf(-(omega + slope) * Math.Sqrt(c2 / residual), Degrees, shift);
        }
    }
}
