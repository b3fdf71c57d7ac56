namespace Tailfit.Plugins.Materials;

/// <summary>The share of the population that exceeds a basis value, with 95% confidence.</summary>
/// <param name="Name">"A" or "B".</param>
/// <param name="Below">The share that may lie below it.</param>
internal sealed record Content(string Name, double Below)
{
    public const double Confidence = 0.95;

    public static Content A { get; } = new("A", 0.01);

    public static Content B { get; } = new("B", 0.10);

    /// <summary>Its height on Weibull paper.</summary>
    public double Height => WeibullLine.Height(Probability.FromLower(Below));
}
