namespace Tailfit.Host;

/// <summary>Chooses the interval method for a fit, and puts its intervals into the result.</summary>
internal static class FitIntervals
{
    private const int UsualReplicates = 999, ReplicatesForUnacceptableFit = 199;

    // From this size the delta method holds its level, and a bootstrap is slow.
    private const int LargeSample = 5000;

    public static FitResult Add(FitResult fit, FittedModel model, AnalysisPlan plan, SimulationOptions simulation)
    {
        fit = fit with { Band = [.. plan.BandPoints.Select(point => point.Under(model.Distribution))] };
        int[] free = model.FreeParameters();
        if (plan.Options.Interval == IntervalMethod.None || free.Length == 0)
        {
            return fit;
        }

        // In a comparison, fits that nobody should use need no precise intervals.
        int replicates = simulation.Replicates ?? Enough(plan.ComparesFits && fit.Acceptable == false, plan.Options.Level);
        Probability[] wanted = Array.ConvertAll<DesignPoint, Probability>([.. plan.Points, .. plan.BandPoints], point => point.P);
        (IntervalSource? source, string? reason) = Choose(model, wanted, plan.Options.Interval, plan.Options.Level, replicates, simulation, fit.Covariance);
        if (source is null)
        {
            return fit with { Warnings = [.. fit.Warnings, $"There are no intervals. {reason}"] };
        }

        QuantileResult[] WithIntervals(IReadOnlyList<QuantileResult> quantiles, DesignPoint[] points) =>
        [
            .. quantiles.Zip(points, (quantile, point) =>
            {
                simulation.ReplicateDone?.Invoke();
                Interval interval = source.Quantile(point.P);
                return quantile with { Lower = Bounded(interval.Lower), Upper = Bounded(interval.Upper) };
            }),
        ];
        QuantileResult[] design = WithIntervals(fit.Quantiles, plan.Points);
        var parameters = new OrderedDictionary<string, Interval>(
            free.Select(i => KeyValuePair.Create(model.Distribution.Family.Parameters[i].Name, source.Parameter(i))));
        return fit with
        {
            IntervalMethod = source.Method.ToString().ToLowerInvariant(),
            Quantiles = design,
            Band = WithIntervals(fit.Band, plan.BandPoints),
            ParameterIntervals = parameters,
            Warnings = [.. fit.Warnings, .. IntervalWarnings.For(source, fit, design, parameters.Values)],
        };
    }

    /// <summary>The default number of replicates, which leaves at least ten beyond each end of an interval.</summary>
    public static int Enough(bool isRough, double level) =>
        (int)Math.Clamp(Math.Round(20 / (1 - level)) - 1, isRough ? ReplicatesForUnacceptableFit : UsualReplicates, 1e6);

    /// <summary>The intervals of the parameters and the wanted quantiles by the method asked for, or the reason why it does not apply.</summary>
    public static (IntervalSource? Source, string? Reason) Choose(
        FittedModel model, Probability[] wanted, IntervalMethod method, double level, int replicates, SimulationOptions simulation,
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

    private static double? Bounded(double value) => Math.Abs(value) >= IntervalSource.Overflow ? null : value;
}
