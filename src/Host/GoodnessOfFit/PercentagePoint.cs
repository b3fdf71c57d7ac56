namespace Tailfit.Host;

/// <summary>A value of a statistic, and the probability that a true model exceeds it.</summary>
/// <param name="Level">The probability.</param>
/// <param name="Value">The value.</param>
/// <param name="StandardError">The sampling error of a simulated value; otherwise null.</param>
public sealed record PercentagePoint(double Level, double Value, double? StandardError = null);
