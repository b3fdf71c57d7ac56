namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The generalized extreme-value distribution, x(F) = location + scale·(1 − (−ln F)^k)/k:
/// Hosking and Wallis (1997), Regional Frequency Analysis, appendix. Without a third parameter k is 0, which is the Gumbel distribution.
/// </summary>
internal sealed class GevDistribution(IFamily family, double[] parameters) : HoskingDistribution<GumbelLaw>(family, parameters, default);
