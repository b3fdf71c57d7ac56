namespace Tailfit.Host;

/// <summary>Chooses the interval method that keeps its coverage best for a fit.</summary>
internal static class IntervalChoice
{
    // From this size the delta method holds its level, and a bootstrap is slow.
    private const int LargeSample = 5000;

    // Beyond this size a bootstrap is too slow even where the delta method is in doubt.
    private const int HugeSample = 100_000;

    // With this many units seen, the plain profile of two parameters misses no more than about 8% on either side.
    private const int EnoughForPlainProfile = 40;

    /// <summary>The intervals of the parameters and the wanted figures by the method asked for, or the reason why it does not apply.</summary>
    public static (IntervalSource? Source, string? Reason) For(
        FittedModel model, Targets wanted, IntervalMethod method, double level, int replicates, SimulationOptions simulation,
        Covariance? covariance = null, SharedRefits? shared = null)
    {
        if (model.Fitter is IInferenceSource)
        {
            (OwnIntervals? own, Inference inference) = OwnIntervals.Infer(model, [], level, simulation);
            return (own, inference.Reason);
        }

        if (method == IntervalMethod.Delta)
        {
            covariance ??= CovarianceOf(model);
            return covariance.Matrix is { } matrix ? (new DeltaIntervals(model.Distribution, matrix, level), null) : (null, covariance.Reason);
        }

        if (method == IntervalMethod.Profile)
        {
            return IsByLikelihood(model)
                ? (new ProfileIntervals(model, level), null)
                : (null, $"The profile likelihood needs a fit by ml, and this one is by {model.Fitter.Method}.");
        }

        if (method == IntervalMethod.Auto && (DeltaIfBest(model, level, covariance) ?? ProfileIfBest(model, level)) is { } source)
        {
            return (source, null);
        }

        InversionBootstrap.Inversion? invert = ShapeInversion.Suits(model) ? new ShapeInversion(model).Solve
            : LMomentInversion.Suits(model) ? new LMomentInversion(model).Solve
            : null;
        if ((replicates + 1) * (1 - level) < 2 - 1e-9)
        {
            return (null, $"{Text.Count(replicates, "replicate is", "replicates are")} too few for a level of {Text.Number(level, 9)}, "
                + $"which needs at least {Text.Number(Math.Ceiling((2 / (1 - level)) - 1 - 1e-6), 12)}.");
        }

        return invert is null
            ? (new StudentizedBootstrap(model, level, replicates, simulation, shared), null)
            : (new InversionBootstrap(model, invert, wanted, level, replicates, simulation), null);
    }

    /// <summary>Whether a bootstrap of this fit would refit samples from the fit itself, as a test does.</summary>
    public static bool MayRefit(FittedModel model, IntervalMethod method) =>
        method is IntervalMethod.Auto or IntervalMethod.Bootstrap && !ShapeInversion.Suits(model) && !LMomentInversion.Suits(model);

    private static bool IsByLikelihood(FittedModel model) => model.Fitter.Method == Methods.MaximumLikelihood;

    private static Covariance CovarianceOf(FittedModel model) => StandardErrors.CovarianceOf(model with { Sample = ShapeInversion.Seen(model, model.Sample) });

    private static DeltaIntervals? DeltaIfBest(FittedModel model, double level, Covariance? covariance)
    {
        int size = model.Sample.Recorded.Values.Length;
        if (size < LargeSample || (covariance ?? CovarianceOf(model)).Matrix is not { } matrix)
        {
            return null;
        }

        // A method that takes rounded values as written down is biased, which only the bootstrap allows for.
        bool holds = size > HugeSample || IsByLikelihood(model) || (model.Sample.Rounding is null && IsNearlyLinear(model.Distribution, matrix));
        return holds ? new DeltaIntervals(model.Distribution, matrix, level) : null;
    }

    // Moments of a very heavy tail stay far from normal in large samples too. That shows in a rare quantile whose standard error
    // is over a tenth of its distance from the body. The quantiles are fixed, so that asking for more figures changes none.
    private static bool IsNearlyLinear(IDistribution fit, IReadOnlyList<IReadOnlyList<double>> covariance)
    {
        const double oneStandardError = 0.6827, rare = 0.001;
        var delta = new DeltaIntervals(fit, covariance, oneStandardError);
        double median = fit.Quantile(0.5), spread = fit.Quantile(0.75) - fit.Quantile(0.25);
        return Array.TrueForAll([Probability.FromLower(rare), Probability.FromUpper(rare)], p =>
        {
            // An interval in logarithms is lopsided, and its shorter arm is the one that stays on the quantile's own scale.
            double value = fit.Quantile(p);
            Interval ends = delta.Quantile(p).Central;
            return Math.Min(value - ends.Lower, ends.Upper - value) <= 0.1 * (Math.Abs(value - median) + spread);
        });
    }

    private static IntervalSource? ProfileIfBest(FittedModel model, double level)
    {
        // Where ranks describe the censoring, the inversion is exact or nearly so.
        if (!IsByLikelihood(model) || (ShapeInversion.Suits(model) && !ShapeInversion.NeedsPattern(model)))
        {
            return null;
        }

        // With an abrupt end the likelihood ratio is no χ²(1). With several shapes, though, a bootstrap of ML takes minutes.
        if (ObservedInformation.HasAbruptEnd(model))
        {
            return ShapeInversion.HasFewShapes(model) ? null : new ProfileIntervals(model, level);
        }

        long seen = model.Sample.Count - model.Sample.Censored.ToArray().Where(group => double.IsInfinity(group.Upper - group.Lower)).Sum(group => group.Count);
        bool isModified = model.FreeParameters().Length switch
        {
            <= 2 => seen < EnoughForPlainProfile,
            3 => seen < LargeSample,

            // With more parameters the likelihood is seldom near enough to a parabola for the correction to hold.
            _ => false,
        };
        return isModified ? new ModifiedProfileIntervals(model, level) : new ProfileIntervals(model, level);
    }
}
