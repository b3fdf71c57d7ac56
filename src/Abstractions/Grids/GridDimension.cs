namespace Tailfit.Abstractions;

/// <summary>One dimension of a grid.</summary>
/// <param name="Name">Its name in the file.</param>
/// <param name="Length">The number of places along it.</param>
public readonly record struct GridDimension(string Name, int Length);
