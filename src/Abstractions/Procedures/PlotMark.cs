namespace Tailfit.Abstractions;

/// <summary>How a <see cref="PlotLayer"/> is drawn.</summary>
public enum PlotMark
{
    /// <summary>A line through the points.</summary>
    Line,

    /// <summary>A thin dashed line, for a threshold or a reference.</summary>
    Guide,

    /// <summary>The shaded area between two lines.</summary>
    Band,

    /// <summary>A vertical bar at each point.</summary>
    Ranges,

    /// <summary>Open circles.</summary>
    Rings,

    /// <summary>Filled circles.</summary>
    Dots,

    /// <summary>Open triangles.</summary>
    Triangles,

    /// <summary>Open squares.</summary>
    Squares,

    /// <summary>Filled diamonds.</summary>
    Diamonds,

    /// <summary>Crosses.</summary>
    Crosses,
}
