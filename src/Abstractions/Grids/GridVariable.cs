using System.Collections.ObjectModel;

namespace Tailfit.Abstractions;

/// <summary>A variable of a NetCDF file.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Dimensions">Its dimensions; none for a scalar. The length of a text is not among them.</param>
/// <param name="Values">An array of sbyte, short, int, float, double or string, with the last axis varying fastest.</param>
public sealed record GridVariable(string Name, IReadOnlyList<GridDimension> Dimensions, Array Values)
{
    /// <summary>Each is a string, or an array of sbyte, short, int, float or double.</summary>
    public IReadOnlyDictionary<string, object> Attributes { get; init; } = ReadOnlyDictionary<string, object>.Empty;
}
