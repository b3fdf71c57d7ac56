namespace Tailfit.Host;

/// <summary>Decides whether a tested fit may be recommended.</summary>
internal static class Acceptance
{
    /// <summary>A p-value at or below this rejects a fit.</summary>
    public const double Level = 0.05;

    public static FitResult Judge(FitResult fit, IGofTest[] tests, TestResult[] results)
    {
        // A signed test asks whether a simpler family would do, which says nothing against this one.
        double[] pValues = [.. results.Where((_, i) => !tests[i].IsSigned).Select(result => result.PValue).OfType<double>()];
        return fit with { Tests = results, Acceptable = fit.Acceptable ?? (pValues.Length == 0 ? null : pValues.Min() > Level) };
    }
}
