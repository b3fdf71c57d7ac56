namespace Tailfit.Host;

// The stages of a fit with covariates or entry ages.
internal sealed partial class FitWork
{
    private void RunModel(ModelData data, Watch watch)
    {
        if (candidate.Fitter is IInferenceSource source)
        {
            InferModel(data, source, watch);
            return;
        }

        var work = new ModelWork(data, candidate, plan, plan.FitOptions with { Cancellation = watch.Cancellation });
        PoolEntry entry = new(work.Estimate(series.Sample));
        latest = entry.Fit.Status == FitStatus.Ok ? new ModelValues(work.Fit.Model, work.Fit.Point, series, plan, null).AddTo(entry) : entry;
        if (latest.Fit.Status != FitStatus.Ok)
        {
            return;
        }

        JudgeModel(work, data, watch);
        if (plan.Options.Interval != IntervalMethod.None)
        {
            (RandomSource random, SimulationOptions simulation) = Simulation(watch);
            RunStage("intervals", watch, own => new ModelValues(work.Fit.Model, work.Fit.Point, series, plan,
                new ModelIntervals(work.Fit, data, plan.Options, simulation with { Random = random.Derive("intervals") })).AddTo(own));
        }
    }

    private void JudgeModel(ModelWork work, ModelData data, Watch watch)
    {
        // The objection is to the distributions whose values are asked for.
        IEnumerable<string?> objections = data.Plan.At.Select(at => Eligibility.Objection(
            work.Reduced with { Distribution = work.Fit.Model.Member(work.Fit.Point, data.Table.At(at))! }, plan.Options.Tail, series.IsPositive));
        latest = latest! with { Objection = plan.ComparesFits || plan.Tests.Length > 0 ? objections.FirstOrDefault(reason => reason is not null) : null };
        if (plan.Tests.Length > 0)
        {
            (RandomSource random, SimulationOptions simulation) = Simulation(watch);
            SimulationOptions ofTests = simulation with { Random = random.Derive("tests") };
            Stage(TestStage, watch, fit => Acceptance.Judge(fit, plan.Tests, Array.ConvertAll(plan.Tests, test => work.Test(test, ofTests)), simulation.Replicates));
        }

        if (plan.ComparesFits)
        {
            Stage("ranking score", watch, fit => fit with { Score = work.Score(fit) });
        }
    }
}
