namespace Tailfit.Abstractions;

/// <summary>An axis of a <see cref="Plot"/>.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Scale">How it is spaced and labelled.</param>
public sealed record PlotAxis(string Title, AxisScale Scale = AxisScale.Linear)
{
    /// <summary>The values that it must reach; null for those of all layers.</summary>
    public Interval? Range { get; init; }
}
