namespace Tailfit.Plugins.Materials;

/// <summary>Evenly spaced nodes in u = ln z, on which the trapezoid rule converges exponentially for a smooth density.</summary>
internal static class LogGrid
{
    private const double NegligibleLog = -32;

    /// <summary>The logarithm of the gamma kernel z^power·exp(−rate·z), relative to its value at z = 1.</summary>
    public static double LogKernel(double u, double power, double rate) => (power * u) - (rate * Special.Expm1(u));

    /// <summary>The multiples of the step, ascending, at which that kernel is not negligible.</summary>
    public static double[] Nodes(double power, double rate, double step)
    {
        int Reach(int side)
        {
            int count = 1;
            while (LogKernel(side * count * step, power, rate) > NegligibleLog)
            {
                count++;
            }

            return count;
        }

        int below = Reach(-1), above = Reach(1);
        return [.. Enumerable.Range(-below, below + above + 1).Select(i => i * step)];
    }

    /// <summary>Weights that sum to 1, from their logarithms.</summary>
    public static double[] Weights(double[] logs)
    {
        double largest = logs.Max();
        double[] weights = Array.ConvertAll(logs, log => Math.Exp(log - largest));
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }
}
