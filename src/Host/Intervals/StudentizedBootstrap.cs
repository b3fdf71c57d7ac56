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

    public StudentizedBootstrap(FittedModel model, double level, int replicates, SimulationOptions simulation, SharedRefits? shared = null)
        : base(IntervalMethod.Bootstrap, level)
    {
        IDistribution fit = model.Distribution;
        inLogarithms = StartsAtZero(fit);
        estimate = Measure(fit);
        var resampler = new Resampler(model.Sample);
        FittedModel started = model with { Options = model.Options with { Start = fit } };
        var guard = new MonotoneGuard(model.Family, finely: false);
        IDistribution? Refit(RandomSource random) =>
            resampler.Draw(fit, random) is { } sample && started.Refit(sample)?.Distribution is { } refit && guard.Rises(refit) ? refit : null;
        var bodies = new Body?[replicates];
        Replicates.Each(
            replicates, simulation with { Random = shared?.Stream ?? simulation.Random },
            (i, random) => bodies[i] = (shared?.Find(i) ?? Refit(random)) is { } refit ? Measure(refit) : null);
        refits = [.. bodies.OfType<Body>()];
        Warning = WarnOfLosses(refits.Length, replicates);
    }

    public override ConfidenceDistribution Quantile(Probability p)
    {
        double value = At(estimate.Fit, p), unit = estimate.ErrorUnit(value);
        double Corrected(int i) => value - (unit * refits[i].Studentize(At(refits[i].Fit, p), value));
        return Over(refits.Length, i => inLogarithms ? Math.Exp(Corrected(i)) : Corrected(i));
    }

    public override Interval Parameter(int index)
    {
        // A system of families may answer a replicate with another family, whose parameters mean something else.
        double Refitted(int i) => refits[i].Fit.Family == estimate.Fit.Family ? refits[i].Fit.Parameters[index] : double.NaN;
        if (estimate.Fit.Family.Parameters[index].Role != ParameterRole.Location)
        {
            return Over(refits.Length, Refitted).Central;
        }

        double value = estimate.Fit.Parameters[index];
        Interval errors = Over(refits.Length, i => (Refitted(i) - value) / refits[i].Spread).Central;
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
