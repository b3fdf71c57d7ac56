namespace Tailfit.Abstractions;

/// <summary>A figure as data. The report draws it.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="X">The horizontal axis.</param>
/// <param name="Y">The vertical axis.</param>
/// <param name="Layers">What is drawn, from the bottom up.</param>
public sealed record Plot(string Title, PlotAxis X, PlotAxis Y, IReadOnlyList<PlotLayer> Layers)
{
    /// <summary>How to read it, and what it leaves out.</summary>
    public string Caption { get; init; } = "";

    /// <summary>Whether it takes half the page's width, so that two stand abreast.</summary>
    public bool IsSmall { get; init; }
}
