using static Tailfit.Testing.Trial;

namespace Tailfit.Testing;

/// <summary>The forms that work on many values agree with those that work on one.</summary>
internal static class SpanChecks
{
    private const double Tolerance = 1e-9;

    public static void AgreeWithScalars(Trial trial)
    {
        IDistribution member = trial.Member;
        double[] p = [.. trial.Grid().Select(point => point.Lower)], quantiles = new double[p.Length];
        member.Quantile(p, quantiles);
        for (int i = 0; i < p.Length; i++)
        {
            double expected = member.Quantile(trial.At("p", p[i]));
            Agree("the span form of Quantile", quantiles[i], "the scalar form", expected, 1e3 * trial.Rounding(expected));
        }

        // Whole vectors, a remainder, less than a vector, and values beyond the support among ordinary ones.
        double[] x = Array.ConvertAll(p, member.Quantile);
        double[] beyond =
            [.. new[] { member.Support.Lower - trial.Spread, member.Support.Upper + trial.Spread }.Where(double.IsFinite)];
        foreach (double[] values in (double[][])[x, x[19..22], [.. x[15..20], .. beyond, .. x[20..25]]])
        {
            CompareAt(trial, values);
        }
    }

    public static void RandomValues(Trial trial)
    {
        const int Count = 2001;
        double[] values = new double[Count], again = new double[Count];
        trial.Member.Draw(new RandomSource(), values);
        trial.Member.Draw(new RandomSource(), again);
        Require(!values.Any(double.IsNaN), $"Draw gives NaN");
        Require(values.SequenceEqual(again),
            $"Draw gives other values from the same seed. Take all randomness from the RandomSource");
        foreach (Probability p in trial.Grid(21))
        {
            // Six standard errors, which a right generator exceeds less than once in a million runs.
            double x = trial.Member.Quantile(p), rounding = 1e3 * trial.Rounding(x);
            double margin = 6 * (Math.Sqrt(Count * p.Lower * p.Upper) + 0.5);
            int surely = values.Count(value => value < x - rounding), perhaps = values.Count(value => value <= x + rounding);
            Require(surely <= (Count * p.Lower) + margin && perhaps >= (Count * p.Lower) - margin,
                $"{perhaps} of {Count} random values lie below the quantile, where about {Math.Round(Count * p.Lower)} should");
        }
    }

    private static void CompareAt(Trial trial, double[] x)
    {
        IDistribution member = trial.Member;
        double[] cdf = new double[x.Length], lower = new double[x.Length], upper = new double[x.Length];
        double[] logSurvival = new double[x.Length], logDensity = new double[x.Length];
        trial.LeavePoint();
        member.Cdf(x, cdf);
        member.Tails(x, lower, upper);
        member.LogSurvival(x, logSurvival);
        member.LogDensity(x, logDensity);
        for (int i = 0; i < x.Length; i++)
        {
            trial.At("x", x[i]);
            Compare(trial, "Cdf", cdf[i], member.Cdf, x[i], 0);
            Compare(trial, "Tails (lower)", lower[i], member.Cdf, x[i], 0);
            Compare(trial, "Tails (upper)", upper[i], member.Survival, x[i], 0);
            Compare(trial, "LogSurvival", logSurvival[i], member.LogSurvival, x[i], Tolerance);
            Compare(trial, "LogDensity", logDensity[i], member.LogDensity, x[i], 1e-6);
        }

        trial.LeavePoint();
        if (logDensity.All(term => term < double.PositiveInfinity))
        {
            double sum = logDensity.Sum();
            Agree("LogLikelihood", member.LogLikelihood(x), "the sum of LogDensity", sum, Tolerance * (x.Length + Math.Abs(sum)));
        }
    }

    // The span form may be what the scalar form is anywhere within rounding of x.
    private static void Compare(Trial trial, string name, double value, Func<double, double> scalar, double x, double floor)
    {
        double expected = scalar(x), tolerance = floor + (double.IsFinite(expected) ? Tolerance * Math.Abs(expected) : 0);
        if (!(value == expected || Math.Abs(value - expected) <= tolerance))
        {
            double change = Math.Abs(scalar(x + trial.Rounding(x)) - scalar(x - trial.Rounding(x)));
            Require(Math.Abs(value - expected) <= tolerance + change,
                $"the span form of {name} is {value}, but the scalar form gives {expected}");
        }
    }
}
