namespace Tailfit.Plugins.Materials;

/// <summary>The two exact Weibull basis values. Each is η̂·exp((c − V/√n)/m̂), c being the content's height; they differ in V.</summary>
internal sealed class WeibullTolerance(Sample sample, WeibullLine fit, Catalog catalog, SimulationOptions simulation)
{
    public const string Pivotal = "pivotal", Conditional = "conditional";

    /// <summary>From this size on, CMH-17 gives V by a formula.</summary>
    public const int FewestForFormula = 16;

    private readonly int n = sample.Values.Length;

    public WeibullLine Fit => fit;

    private WeibullPivots Given => field ??= WeibullPivots.Conditional(sample, fit, -Content.A.Height);

    private WeibullPivots Overall => field ??= WeibullPivots.Unconditional(n, -Content.A.Height, catalog, simulation);

    /// <summary>V.</summary>
    public double Factor(string method, Content content)
    {
        if (method == Pivotal && n >= FewestForFormula)
        {
            return content == Content.B
                ? 3.803 + Math.Exp(1.79 - (0.516 * Math.Log(n)) + (5.1 / (n - 1)))
                : 6.649 + Math.Exp(2.55 - (0.526 * Math.Log(n)) + (4.76 / n));
        }

        WeibullPivots pivots = method == Pivotal ? Overall : Given;
        return Math.Sqrt(n) * (pivots.ValueQuantile(content.Height, Content.Confidence) + content.Height);
    }

    public double Value(string method, Content content) => fit.ValueAt(content.Height - (Factor(method, content) / Math.Sqrt(n)));
}
