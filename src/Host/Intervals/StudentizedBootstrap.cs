namespace Tailfit.Host;

/// <summary>
/// The parametric bootstrap for any fit. A replicate's error in a quantile is measured in a unit that grows with that
/// replicate's own tail, because an estimate that is too low also understates its error. The plain percentile interval
/// ignores that, and misses on the unsafe side. A location's error is measured in the replicate's spread, since that of an
/// end point is all on one side. Other parameters get percentile intervals.
/// </summary>
internal sealed class StudentizedBootstrap : IntervalSource
{
    // The standard error of a rare quantile grows about as this power of its distance from the median, in units of
    // the interquartile range.
    private const double Growth = 1.5;

    private readonly bool inLogarithms;
    private readonly Body estimate;
    private readonly Body[] refits;

    public StudentizedBootstrap(FittedModel model, double level, int replicates, SimulationOptions simulation)
        : base(IntervalMethod.Bootstrap, level)
    {
        IDistribution fit = model.Distribution;
        inLogarithms = fit.Support.Lower >= 0 && fit.Family.Parameters.All(parameter => parameter.Role != ParameterRole.Location);
        estimate = Measure(fit);
        var resampler = new Resampler(model.Sample);
        FitOptions options = model.Options with { Start = fit };
        Body? Refit(RandomSource random) =>
            resampler.Draw(fit, random) is { } sample && model.Fitter.Fit(model.Family, sample, options).Best is { } best ? Measure(best) : null;
        refits = [.. Replicates.Run(replicates, simulation, Refit).OfType<Body>()];
        Warning = WarnOfLosses(refits.Length, replicates);
    }

    public override Interval Quantile(Probability p)
    {
        double value = At(estimate.Fit, p), unit = estimate.ErrorUnit(value);
        Interval errors = Central(refits.Length, i => refits[i].Studentize(At(refits[i].Fit, p), value));
        (double lower, double upper) = (value - (errors.Upper * unit), value - (errors.Lower * unit));
        return inLogarithms ? new(Math.Exp(lower), Math.Exp(upper)) : new(lower, upper);
    }

    public override Interval Parameter(int index)
    {
        // A system of families may answer a replicate with another family, whose parameters mean something else.
        double Refitted(int i) => refits[i].Fit.Family == estimate.Fit.Family ? refits[i].Fit.Parameters[index] : double.NaN;
        if (estimate.Fit.Family.Parameters[index].Role != ParameterRole.Location)
        {
            return Central(refits.Length, Refitted);
        }

        double value = estimate.Fit.Parameters[index];
        Interval errors = Central(refits.Length, i => (Refitted(i) - value) / refits[i].Spread);
        return new(value - (errors.Upper * estimate.Spread), value - (errors.Lower * estimate.Spread));
    }

    private double At(IDistribution fit, Probability p) => inLogarithms ? Math.Log(fit.Quantile(p)) : fit.Quantile(p);

    private Body Measure(IDistribution fit) => new(fit, At(fit, new(0.5, 0.5)), At(fit, new(0.75, 0.25)) - At(fit, new(0.25, 0.75)));

    private sealed record Body(IDistribution Fit, double Median, double Spread)
    {
        public double Studentize(double quantile, double truth) => (quantile - truth) / ErrorUnit(quantile);

        public double ErrorUnit(double quantile) => Spread * Math.Pow(double.Hypot(1, (quantile - Median) / Spread), Growth);
    }
}
