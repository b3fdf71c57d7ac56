namespace Tailfit.Plugins.Hydrology;

/// <summary>A growth factor or a site's quantile, with its error bounds and relative root mean square error. What it lacks is NaN.</summary>
internal readonly record struct BoundedValue(double Value, double Lower = double.NaN, double Upper = double.NaN, double RelativeRmse = double.NaN);
