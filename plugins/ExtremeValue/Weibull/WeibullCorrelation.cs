namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The logarithm of a standard Weibull variate of shape 1, on which both correlation methods rest.</summary>
internal static class WeibullCorrelation
{
    /// <summary>The quantile function of the Gumbel law for minima.</summary>
    public static double LogQuantile(Probability p) => Math.Log(-p.LogUpper);

    /// <summary>Method B of Coronel-Brizio (1994), equations 3.6 to 3.9.</summary>
    public static IFitter OverLocation() => new MaximumCorrelationFitter(
        WeibullFamily.ThreeParameterForm.Id, LogQuantile, WeibullFamily.ThreeParameterForm.Limit,
        (threshold, intercept, slope) => [threshold, Math.Exp(intercept), 1 / slope]);
}
