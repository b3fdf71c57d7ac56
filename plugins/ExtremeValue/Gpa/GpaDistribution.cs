namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The generalized Pareto distribution, x(F) = location + scale·(1 − (1 − F)^k)/k:
/// Hosking and Wallis (1997), Regional Frequency Analysis, appendix.
/// </summary>
internal sealed class GpaDistribution(IFamily family, double[] parameters) : HoskingDistribution<ExponentialLaw>(family, parameters, default);
