namespace Tailfit.Abstractions;

/// <summary>A criterion traced against one variable, for a plot.</summary>
/// <param name="XLabel">What the horizontal axis shows.</param>
/// <param name="YLabel">What the vertical axis shows.</param>
/// <param name="X">The horizontal values, ascending.</param>
/// <param name="Y">The criterion at each.</param>
public sealed record Curve(string XLabel, string YLabel, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    /// <summary>Whether the horizontal axis reads best on a logarithmic scale.</summary>
    public bool LogarithmicX { get; init; }

    /// <summary>The horizontal value that was chosen, if one was.</summary>
    public double? ChosenX { get; init; }
}
