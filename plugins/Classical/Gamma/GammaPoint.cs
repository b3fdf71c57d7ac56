namespace Tailfit.Plugins.Classical;

/// <summary>A value of a standard gamma variable, held twice so that it keeps its digits both near 0 and near a huge mean.</summary>
/// <param name="X">The value.</param>
/// <param name="Excess">The value less the mean, which is the shape.</param>
internal readonly record struct GammaPoint(double X, double Excess);
