namespace Tailfit.Host;

// The stages of a fit whose fitter supplies its own intervals. They come before anything is reported, since they can still fail the fit.
internal sealed partial class FitWork
{
    private OwnIntervals? ownIntervals;

    private DesignPoint[] RarestLast => [.. plan.Points.OrderBy(point => point.ReturnPeriod)];

    private FitResult Infer(FittedModel quick, Watch watch)
    {
        (RandomSource random, SimulationOptions simulation) = Simulation(watch);
        (ownIntervals, Inference inference) = OwnIntervals.Infer(
            quick, RarestLast.Select(point => series.Zeros?.AmongPositive(point.P) ?? point.P), plan.Options.Level,
            simulation with { Random = random.Derive("inference") }, plan.Options.Figures);
        if (ownIntervals is null)
        {
            return Unsolved(inference);
        }

        FitResult fit = FitSummary.Of(candidate, candidate.Guard.Screen(FitOutcome.Ok(ownIntervals.Member), candidate.Method), series, plan);
        if (fit.Status != FitStatus.Ok)
        {
            return fit;
        }

        string?[] names = [.. candidate.Family.Parameters.Select(parameter => plan.Options.Fixed.ContainsKey(parameter.Name) ? null : parameter.Name)];
        double[] Parameters(double[] point) => ownIntervals.Inferred.Problem.Member(point)?.Parameters.ToArray() ?? Array.ConvertAll(names, _ => double.NaN);
        fit = ownIntervals.Inferred.AddTo(fit, names, Parameters, plan.Options);
        return ownIntervals.Inferred.Draws.Length == 0 ? fit : IntervalsOf(quick, simulation).AtMedians(fit, ownIntervals);
    }

    private void InferModel(ModelData data, IInferenceSource source, Watch watch)
    {
        (RandomSource random, SimulationOptions simulation) = Simulation(watch);
        var work = new ModelInference(data, candidate, plan, plan.FitOptions with { Cancellation = watch.Cancellation });
        PoolEntry entry = new(work.Estimate(series.Sample, source, RarestLast, simulation with { Random = random.Derive("inference") }));
        latest = entry.Fit.Status != FitStatus.Ok ? entry : new ModelValues(work.Model, work.Intervals.Point, series, plan,
            plan.Options.Interval == IntervalMethod.None && work.Intervals.Draws.Length == 0 ? null : work.Intervals).AddTo(entry);
        if (latest.Fit.Status == FitStatus.Ok && work.ByLikelihood is { } likelihood)
        {
            JudgeModel(likelihood, data, watch);
        }
    }

    private FitResult Unsolved(Inference inference) =>
        new(candidate.FamilyId, candidate.Method, inference.Status) { Reason = inference.Reason, Diagnostics = Copies.Of(inference.Diagnostics) };
}
