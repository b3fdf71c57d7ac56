namespace Tailfit.Plugins.Materials;

/// <summary>A two-parameter Weibull distribution, which is a straight line on Weibull paper.</summary>
internal sealed record WeibullLine(double Shape, double Scale)
{
    /// <summary>The height of a probability on the paper, ln(−ln(1 − p)).</summary>
    public static double Height(Probability p) => Math.Log(-p.LogUpper);

    /// <summary>The probability at a height.</summary>
    public static double ProbabilityAt(double height) => -Special.Expm1(-Math.Exp(height));

    /// <summary>The fit by maximum likelihood, through the loaded weibull family; null, with the reason, if there is none.</summary>
    public static WeibullLine? Fit(Catalog catalog, Sample sample, out string reason)
    {
        FitterAbilities needs = sample.IsComplete ? FitterAbilities.None : FitterAbilities.Censoring;
        if (catalog.FindFamily("weibull") is not { } family || catalog.FindFitter(family, Methods.MaximumLikelihood, needs) is not { } fitter)
        {
            reason = "No loaded plugin fits the weibull family by maximum likelihood. Load the plugin ExtremeValue.";
            return null;
        }

        FitOutcome outcome = fitter.Fit(family, sample, new() { Catalog = catalog, WantsAdvice = false });
        reason = outcome.Reason ?? "";
        return outcome.Best is { } best ? new(best.Parameters[family.IndexOf("shape")], best.Parameters[family.IndexOf("scale")]) : null;
    }

    /// <summary>The height of the line at a value.</summary>
    public double HeightAt(double value) => Shape * (Math.Log(value) - Math.Log(Scale));

    /// <summary>The value at which the line has a height.</summary>
    public double ValueAt(double height) => Scale * Math.Exp(height / Shape);
}
