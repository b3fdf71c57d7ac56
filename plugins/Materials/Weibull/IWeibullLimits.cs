namespace Tailfit.Plugins.Materials;

/// <summary>
/// Confidence limits of a Weibull fit. Each lies below the true value with the given confidence, so an upper limit at 95% is
/// asked for as 0.05.
/// </summary>
internal interface IWeibullLimits
{
    /// <summary>The limit of the shape; NaN if the shape was not estimated.</summary>
    double Shape(double confidence);

    /// <summary>The limit of the value at a height on Weibull paper. The scale is at the height 0.</summary>
    double Value(double height, double confidence);
}
