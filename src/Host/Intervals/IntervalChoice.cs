namespace Tailfit.Host;

/// <summary>Chooses the interval method that keeps its coverage best for a fit.</summary>
internal static class IntervalChoice
{
    // From this size the delta method holds its level, and a bootstrap is slow.
    private const int LargeSample = 5000;

    /// <summary>The intervals of the parameters and the wanted figures by the method asked for, or the reason why it does not apply.</summary>
    public static (IntervalSource? Source, string? Reason) For(
        FittedModel model, Targets wanted, IntervalMethod method, double level, int replicates, SimulationOptions simulation,
        Covariance? covariance = null)
    {
        if (method == IntervalMethod.Delta || (method == IntervalMethod.Auto && model.Sample.Values.Length >= LargeSample))
        {
            covariance ??= StandardErrors.CovarianceOf(model);
            if (covariance.Matrix is not null || method == IntervalMethod.Delta)
            {
                return covariance.Matrix is { } matrix ? (new DeltaIntervals(model.Distribution, matrix, level), null) : (null, covariance.Reason);
            }
        }

        bool canInvert = ShapeInversion.Suits(model), hasProfile = model.Fitter.Method == Methods.MaximumLikelihood;

        // With an abrupt end the likelihood ratio is no χ²(1). With several shapes, though, a bootstrap of ML takes minutes.
        bool IsProfileBest() => !canInvert && !(ShapeInversion.HasFewShapes(model) && ObservedInformation.HasAbruptEnd(model));
        if (method == IntervalMethod.Profile || (method == IntervalMethod.Auto && hasProfile && IsProfileBest()))
        {
            return hasProfile
                ? (new ProfileIntervals(model, level), null)
                : (null, $"The profile likelihood needs a fit by ml, and this one is by {model.Fitter.Method}.");
        }

        InversionBootstrap.Inversion? invert = canInvert ? new ShapeInversion(model).Solve
            : LMomentInversion.Suits(model) ? new LMomentInversion(model).Solve
            : null;
        if ((replicates + 1) * (1 - level) < 2 - 1e-9)
        {
            return (null, $"{Text.Count(replicates, "replicate is", "replicates are")} too few for a level of {Text.Number(level, 9)}, "
                + $"which needs at least {Text.Number(Math.Ceiling((2 / (1 - level)) - 1 - 1e-6), 12)}.");
        }

        return invert is null
            ? (new StudentizedBootstrap(model, level, replicates, simulation), null)
            : (new InversionBootstrap(model, invert, wanted, level, replicates, simulation), null);
    }
}
