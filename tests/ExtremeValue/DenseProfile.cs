namespace Tailfit.ExtremeValue.Tests;

/// <summary>
/// A plain check on the likelihood searches, which shares no code with them: the profile on a fine grid of end points, from
/// the textbook equations for the logarithms of the distances.
/// </summary>
internal static class DenseProfile
{
    /// <summary>The highest local maximum on the grid, or −∞ if there is none.</summary>
    public static double HighestPeak(string family, double[] sorted)
    {
        double range = sorted[^1] - sorted[0];
        double[] gaps = [.. Enumerable.Range(-220, 291).Select(i => range * Math.Exp(i * 0.1))];
        IEnumerable<double> lower = gaps.Select(gap => At(family, [.. sorted.Select(x => x - sorted[0] + gap)], isLowerEnd: true));
        IEnumerable<double> upper = gaps.Select(gap => At(family, [.. sorted.Select(x => sorted[^1] - x + gap)], isLowerEnd: false));
        double[] profile = family == "weibull3" ? [.. lower] : [.. lower, .. upper.Reverse()];
        return Enumerable.Range(1, profile.Length - 2)
            .Where(i => profile[i] > profile[i - 1] && profile[i] > profile[i + 1])
            .Select(i => profile[i]).DefaultIfEmpty(double.NegativeInfinity).Max();
    }

    private static double At(string family, double[] distances, bool isLowerEnd)
    {
        double[] logs = Array.ConvertAll(distances, Math.Log);
        double sign = isLowerEnd && family != "weibull3" ? 1 : -1, mean = logs.Average();
        double sd = Math.Sqrt(logs.Average(v => (v - mean) * (v - mean)));
        double[] v = Array.ConvertAll(logs, log => sign * (log - mean) / sd);
        double best = family switch
        {
            "gpa" => -v.Length * (1 + Math.Log(-v.Min())),
            "glo" => Logistic(v),
            _ => Gumbel(v),
        };
        return best - (v.Length * (Math.Log(sd) + mean));
    }

    // With a mean of 0, the rate solves 1/rate + Σ v·e^(−rate·v) / Σ e^(−rate·v) = 0.
    private static double Gumbel(double[] v)
    {
        double rate = 1, sum = 0, step = 1;
        while (Math.Abs(step) > 1e-9)
        {
            double first = 0, second = 0;
            sum = 0;
            foreach (double value in v)
            {
                double weight = Math.Exp(-rate * value);
                (sum, first, second) = (sum + weight, first + (weight * value), second + (weight * value * value));
            }

            step = ((1 / rate) + (first / sum)) / ((1 / (rate * rate)) + (second / sum) - (first * first / (sum * sum)));
            rate = Math.Abs(step) > 1e-9 ? Math.Max(rate + step, rate / 2) : rate;
        }

        return v.Length * (Math.Log(rate * v.Length / sum) - 1);
    }

    // The logistic law is a scale mixture of normal laws, so reweighted least squares climbs at every step.
    private static double Logistic(double[] v)
    {
        double location = 0, scale = 0.5, change = 1;
        while (change > 1e-7)
        {
            double weights = 0, first = 0, second = 0;
            foreach (double value in v)
            {
                double y = (value - location) / scale, weight = y == 0 ? 0.5 : Math.Tanh(y / 2) / y;
                (weights, first, second) = (weights + weight, first + (weight * value), second + (weight * value * value));
            }

            double next = Math.Sqrt((second - (first * first / weights)) / v.Length);
            change = (Math.Abs(next - scale) + Math.Abs((first / weights) - location)) / scale;
            (location, scale) = (first / weights, next);
        }

        return v.Sum(value => -Math.Log(4 * scale) - (2 * Math.Log(Math.Cosh((value - location) / scale / 2))));
    }
}
