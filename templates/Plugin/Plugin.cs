using Tailfit.Abstractions;
using static Tailfit.Numerics.Family;

namespace Company.My_Family;

/// <summary>Adds one family. Tailfit derives its density, moments, fits, tests and intervals.</summary>
public sealed class Plugin : IPlugin
{
    /// <inheritdoc/>
    public string Name => "Company.My-Family";

    /// <inheritdoc/>
    public IEnumerable<IFamily> Families => [FromQuantile("family-id", "Log-logistic", Parameters, Quantile)];

    // After a shape's domain come a few ordinary values. Searches start from them, and the checks run at them.
    private static Parameter[] Parameters => [Parameter.Scale(), Parameter.Shape("shape", Interval.Positive, 4, 10, 1.5)];

    // Write 1 - p as p.Upper, which keeps its digits far out in the upper tail.
    private static double Quantile(Probability p, ReadOnlySpan<double> parameters)
    {
        double scale = parameters[0], shape = parameters[1];
        return scale * Math.Pow(p.Lower / p.Upper, 1 / shape);
    }
}
