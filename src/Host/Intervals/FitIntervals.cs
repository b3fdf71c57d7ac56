namespace Tailfit.Host;

/// <summary>Puts a fit's intervals into its result.</summary>
internal static class FitIntervals
{
    private const int UsualReplicates = 999, ReplicatesForUnacceptableFit = 199;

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
        (IntervalSource? source, string? reason) = IntervalChoice.For(model, new(wanted), plan.Options.Interval, plan.Options.Level, replicates, simulation, fit.Covariance);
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

    private static double? Bounded(double value) => Math.Abs(value) >= IntervalSource.Overflow ? null : value;
}
