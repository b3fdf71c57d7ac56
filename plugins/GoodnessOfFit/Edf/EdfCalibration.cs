namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>
/// Where simulation has shown the p-values of the EDF tests to hold a 5% level, and where it has shown that they do not.
/// </summary>
internal static class EdfCalibration
{
    /// <summary>Whether the large-sample distribution may be used unasked.</summary>
    /// <param name="model">The fit.</param>
    /// <param name="free">The positions of the estimated parameters.</param>
    /// <param name="abruptness">The largest tail exponent of a finite end that moves with the estimates.</param>
    public static bool LimitHolds(FittedModel model, int[] free, double abruptness)
    {
        int observed = model.Sample.Values.Length;
        bool byLikelihood = free.Length == 0 || model.Fitter.Method == Methods.MaximumLikelihood;
        if (!byLikelihood && !(model.Fitter.Method == Methods.LMoments && HasLightTails(model.Distribution)))
        {
            return false;
        }

        if (free.Length <= 2 && model.Distribution.Parameters.Length <= 2 && abruptness == 0)
        {
            return observed >= (byLikelihood ? 20 : 50) && 4L * observed >= model.Sample.Count;
        }

        // With a third parameter the limit is reached slowly, and more slowly the nearer an end point comes to the data.
        return model.Sample.IsComplete && model.Distribution.Parameters.Length == 3
            && ((observed >= 200 && abruptness <= 0.2) || (observed >= 2000 && byLikelihood && abruptness <= 0.35));
    }

    /// <summary>What to say of a fit for which even the bootstrap misses its level.</summary>
    public static string[] Warnings(string test, FittedModel model)
    {
        int estimated = model.FreeParameters().Length;
        string? fault =
            estimated > 3 && HasRivals(model) ? "another solution may be the right one, so it rejects too few or too many true models"
            : estimated > 3 && model.Sample.Count < 1000 ? $"with {estimated} estimated parameters it rejects too few true models"
            : HasUncertainEnd(model, estimated) ? "where the density ends this abruptly it rejects too few true models"
            : null;
        return fault is null ? [] : [$"The p-value of {test} is rough: {fault}."];
    }

    // An exponent of exactly 1 is built into its family. Any other is estimated, and the null distribution moves fast with it.
    private static bool HasUncertainEnd(FittedModel model, int estimated)
    {
        if (model.Fitter is not IStatisticsMatcher || model.Sample.Count >= (estimated > 2 ? 200 : 50)
            || model.EstimatedShape() is null)
        {
            return false;
        }

        TailExponents tails = model.Distribution.TailExponents;
        bool IsAbrupt(double exponent) => exponent != 1 && exponent > (estimated > 2 ? 0.5 : 2);
        return IsAbrupt(tails.Lower) || IsAbrupt(tails.Upper);
    }

    // The influence of an L-moment grows with the value, so its limit is near only where high moments are small.
    private static bool HasLightTails(IDistribution fit)
    {
        TailExponents tails = fit.TailExponents;
        double lower = fit.Quantile(0.25), upper = fit.Quantile(0.75);
        return Math.Min(tails.Lower, tails.Upper) >= -0.15
            && Math.Max(fit.UpperQuantile(1e-4) - upper, lower - fit.Quantile(1e-4)) <= 12 * (upper - lower);
    }

    private static bool HasRivals(FittedModel model) =>
        model.Fitter is IStatisticsMatcher && model.Fitter.Fit(model.Family, model.Sample, model.Options).Solutions.Count > 1;
}
