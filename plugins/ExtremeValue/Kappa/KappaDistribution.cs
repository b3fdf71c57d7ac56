namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The kappa distribution, x(F) = location + scale·(1 − ((1 − F^h)/h)^k)/k. It is the GPA at h = 1, the GEV at 0 and the GLO
/// at −1: Hosking and Wallis (1997), Regional Frequency Analysis, appendix.
/// </summary>
internal sealed class KappaDistribution(IFamily family, double[] parameters) : HoskingDistribution<KappaLaw>(family, parameters, new(parameters[3]));
