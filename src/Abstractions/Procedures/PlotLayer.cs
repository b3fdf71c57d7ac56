namespace Tailfit.Abstractions;

/// <summary>One line, band or set of points of a <see cref="Plot"/>. NaN leaves a gap.</summary>
/// <param name="Mark">How it is drawn.</param>
/// <param name="Name">Its entry in the legend; null for none.</param>
/// <param name="X">The horizontal values.</param>
/// <param name="Y">The vertical ones, which for a band or ranges are the lower ends.</param>
public sealed record PlotLayer(PlotMark Mark, string? Name, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    /// <summary>The upper ends of a band or of ranges.</summary>
    public IReadOnlyList<double> Upper { get; init; } = [];

    /// <summary>Its place in the palette, from 0, which also decides a line's dashes; null for black.</summary>
    public int? Color { get; init; }

    /// <summary>A name to write at each point; null or empty for a point without one.</summary>
    public IReadOnlyList<string?> Labels { get; init; } = [];
}
