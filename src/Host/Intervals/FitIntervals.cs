namespace Tailfit.Host;

/// <summary>Puts a fit's intervals into its result, and keeps their replicates for the design value.</summary>
internal sealed class FitIntervals(FittedModel model, ZeroMass? zeros, PeakRate? rate, AnalysisPlan plan, SimulationOptions simulation)
{
    private const int UsualReplicates = 999, ReplicatesForUnacceptableFit = 199;

    /// <summary>The default number of replicates, which leaves at least ten beyond each end of an interval.</summary>
    public static int Enough(bool isRough, double level) =>
        (int)Math.Clamp(Math.Round(20 / (1 - level)) - 1, isRough ? ReplicatesForUnacceptableFit : UsualReplicates, 1e6);

    /// <summary>The fitter's own intervals, if it has supplied them.</summary>
    public OwnIntervals? Own { get; init; }

    public SharedRefits? Shared { get; init; }

    /// <summary>The fit with each figure at the median of its draws, and with the predictive values beside them.</summary>
    public FitResult AtMedians(FitResult fit, OwnIntervals own)
    {
        double? Predictive(Probability p) => p.Lower <= zeros?.Share ? 0 : own.PredictiveQuantile(ZeroInflated.AmongPositive(p, zeros?.Share ?? 0));
        FitDoubt doubt = own.Doubt = DoubtFrom(own);
        return fit with
        {
            Quantiles = [.. fit.Quantiles.Select((quantile, i) => quantile with { Value = doubt.Quantiles[i].Median, Predictive = Predictive(plan.Points[i].P) })],
            Band = [.. plan.BandPoints.Select((point, i) => new QuantileResult(point.P.Lower, point.ReturnPeriod, doubt.Band[i].Median))],
            Exceedances = [.. fit.Exceedances.Select((rarity, i) => rarity.WithLogit(doubt.LogitsOfCdf[i].Median, plan.Options.Tail))],
        };
    }

    public PoolEntry AddTo(PoolEntry entry)
    {
        FitResult fit = entry.Fit.Band.Count > 0 ? entry.Fit : entry.Fit with { Band = [.. plan.BandPoints.Select(point => point.Under(model.Distribution, zeros?.Share))] };
        int[] free = model.FreeParameters();
        if (plan.Options.Interval == IntervalMethod.None || free.Length == 0 || (plan.WantsOnlyDesign && fit.Acceptable == false))
        {
            return entry with { Fit = fit };
        }

        // In a comparison, fits that nobody should use need no precise intervals.
        int replicates = simulation.Replicates ?? Enough(plan.ComparesFits && fit.Acceptable == false, plan.Options.Level);
        bool mayBePooled = plan.ComparesFits && fit.Acceptable != false;
        bool isRefined = mayBePooled && simulation.Replicates is null && entry.Objection is null && Refinement.Suits(model);
        Probability[] probe = isRefined ? [Refinement.Probe(plan.Options.Tail)] : [];
        var wanted = new Targets([.. plan.Points.Concat(plan.BandPoints).Select(Fitted), .. probe]) { Values = [.. plan.Options.Values] };
        (IntervalSource? source, string? reason) = Own is not null ? (Own, null)
            : IntervalChoice.For(model, wanted, plan.Options.Interval, plan.Options.Level, replicates, simulation, fit.Covariance, Shared);
        if (source is null)
        {
            return entry with { Fit = fit with { Warnings = [.. fit.Warnings, $"There are no intervals. {reason}"] } };
        }

        FitDoubt doubt = Own?.Doubt ?? DoubtFrom(source);
        QuantileResult[] design = [.. fit.Quantiles.Select((quantile, i) => quantile.Within(doubt.Quantiles[i].Central))];
        var parameters = new OrderedDictionary<string, Interval>(
            free.Select(i => KeyValuePair.Create(model.Distribution.Family.Parameters[i].Name, source.Parameter(i))));
        fit = fit with
        {
            IntervalMethod = source.Name,
            Quantiles = design,
            Band = [.. fit.Band.Select((quantile, i) => quantile.Within(doubt.Band[i].Central))],
            Exceedances = [.. fit.Exceedances.Select((rarity, i) => rarity.Within(doubt.LogitsOfCdf[i].Central, plan.Options.Tail))],
            ParameterIntervals = parameters,
            Warnings = [.. fit.Warnings, .. IntervalWarnings.For(source, fit, design, parameters.Values)],
        };

        // The fit's own figures are now settled, and so are the same as when its family is fitted alone.
        if (isRefined && source is InversionBootstrap bootstrap && Refinement.Extend(bootstrap, plan.Options.Tail))
        {
            doubt = DoubtFrom(source);
        }

        return entry with { Fit = fit, Doubt = mayBePooled ? doubt : null };
    }

    private Probability Fitted(DesignPoint point) => zeros?.AmongPositive(point.P) ?? point.P;

    private FitDoubt DoubtFrom(IntervalSource source)
    {
        ConfidenceDistribution Quantile(DesignPoint point)
        {
            simulation.ReplicateDone?.Invoke();
            if (rate is not null && !point.IsOfOnePeak && plan.Options.Interval == IntervalMethod.Profile && source is not OwnIntervals)
            {
                Interval joint = rate.Profile((p, level) => ProfileLikelihood.QuantileInterval(model, p, level), point.P, plan.Options.Level);
                return ConfidenceDistribution.Through(model.Distribution.Quantile(point.P), joint, plan.Options.Level);
            }

            ConfidenceDistribution fitted = source.Quantile(Fitted(point));
            return zeros?.Quantile(model.Distribution, point.P, fitted, plan.Options.Level)
                ?? rate?.Quantile(model.Distribution.Quantile, point, fitted, plan.Options.Level) ?? fitted;
        }

        ConfidenceDistribution LogitOfCdf(double x)
        {
            simulation.ReplicateDone?.Invoke();
            ConfidenceDistribution fitted = source.LogitOfCdf(model.Distribution, x);
            return zeros?.LogitOfCdf(x, fitted, plan.Options.Level) ?? rate?.LogitOfCdf(fitted, plan.Options.Level) ?? fitted;
        }

        double median = new ZeroInflated(model.Distribution, zeros?.Share ?? 0).Quantile(new(0.5, 0.5));
        return new(
            median, Array.ConvertAll(plan.Points, Quantile), Array.ConvertAll(plan.BandPoints, Quantile), [.. plan.Options.Values.Select(LogitOfCdf)]);
    }
}
