namespace Tailfit.Abstractions;

/// <summary>The trimming of TL-moments. The default, no trimming, gives L-moments.</summary>
/// <param name="Lower">How many of the smallest values get no weight.</param>
/// <param name="Upper">How many of the largest values get no weight.</param>
public readonly record struct Trim(int Lower, int Upper);
