namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The L-moments of the kappa distribution, for k &gt; −1 and h·k &gt; −1 where h &lt; 0. Hosking (1994), "The four-parameter
/// kappa distribution", gives them through four ratios of gamma functions g(r). Here g(r) = Γ(1 + k)·exp(−k·e(r)), where
/// e(r) is smooth through k = 0 and h = 0, so that no case is set apart.
/// </summary>
internal static partial class KappaFormulas
{
    public static StandardLMoments LMoments(double k, double h)
    {
        Vector256<double> terms = Terms(k, h);
        (double mean, double spread) = MeanAndLScale(k, terms);
        return new(mean, spread, (2 * terms[2]) - 3, 6 - (10 * terms[2]) + (5 * terms[3]));
    }
}
