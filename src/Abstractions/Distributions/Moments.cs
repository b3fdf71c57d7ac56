namespace Tailfit.Abstractions;

/// <summary>The first four moments. One that does not exist is NaN.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="Variance">The variance.</param>
/// <param name="Skewness">The third standardized moment.</param>
/// <param name="Kurtosis">The fourth standardized moment: 3 for the normal distribution.</param>
public readonly record struct Moments(double Mean, double Variance, double Skewness, double Kurtosis);
