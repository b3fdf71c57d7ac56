namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The generalized logistic distribution, x(F) = location + scale·(1 − ((1 − F)/F)^k)/k:
/// Hosking and Wallis (1997), Regional Frequency Analysis, appendix.
/// </summary>
internal sealed class GloDistribution(IFamily family, double[] parameters) : HoskingDistribution<LogisticLaw>(family, parameters, default);
