namespace Tailfit.Host;

/// <summary>Decides whether a fit passes.</summary>
internal static class Acceptance
{
    /// <summary>A p-value at or below this rejects a fit.</summary>
    public const double Level = Numerics.Significance.Level;

    public static FitResult Judge(FitResult fit, IGofTest[] tests, TestResult[] results, int? replicatesAskedFor)
    {
        // A signed test asks whether a simpler family would do, which says nothing against this one.
        // An infinite statistic that the replicates share says nothing for it.
        TestResult[] judges =
            [.. results.Where((result, i) => !tests[i].IsSigned && result is { PValue: <= Level } or { PValue: not null, Statistic: not null })];

        // Left to itself, a bootstrap with few replicates has stopped because its p-value was sure to pass, unless most had no fit.
        bool isBlind = judges.Any(result => 1.0 / (result.Replicates + 1) > Level
            && (replicatesAskedFor is not null || result.ReplicatesWithoutFit > 19 * result.Replicates));
        return fit with
        {
            Tests = results,
            Acceptable = fit.Acceptable ?? (judges.Any(result => result.PValue <= Level) ? false : judges.Length == 0 || isBlind ? null : true),
            Warnings = isBlind ? [.. fit.Warnings, "With fewer than 19 replicates no fit can be rejected at 5%, so it counts as not tested."] : fit.Warnings,
        };
    }

    /// <summary>Rejects a fit that no test has, if the data plainly contradict it.</summary>
    public static FitResult RejectIfAbsurd(FitResult fit, FittedModel model) =>
        fit.Acceptable != false && GrossMisfit.Find(model.Distribution, model.Sample) is { } misfit
            ? fit with { Acceptable = false, Warnings = [misfit, .. fit.Warnings] }
            : fit;
}
