namespace Tailfit.Plugins.Materials;

/// <summary>One-sided tolerance limits of a normal population.</summary>
internal static class NormalTolerance
{
    /// <summary>The k of x̄ − k·s: a noncentral t quantile over √n, by quadrature over the law of s², for any n from 2.</summary>
    public static double Factor(int n, Content content)
    {
        double root = Math.Sqrt(n), z = StandardNormal.Quantile(Probability.FromUpper(content.Below)), half = (n - 1) / 2.0;
        double[] logVariances = LogGrid.Nodes(half, half, 0.25 / root);
        double[] weights = LogGrid.Weights(Array.ConvertAll(logVariances, u => LogGrid.LogKernel(u, half, half)));
        double Coverage(double k) => logVariances.Select((u, i) => weights[i] * StandardNormal.Tails(root * ((k * Math.Exp(u / 2)) - z)).Lower).Sum();
        return Roots.FindIncreasing(k => Coverage(k) - Content.Confidence, z, 4 / root, Interval.Positive, 1e-13);
    }
}
