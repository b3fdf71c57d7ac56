namespace Tailfit.Host;

/// <summary>
/// The design values of a study's samples, from the same analysis that a user gets. A probability under one half is sought
/// in the lower tail, and any other in the upper.
/// </summary>
internal sealed class DesignTrial(StudyCell cell, StudyEstimator estimator, bool wantsIntervals)
{
    private readonly AnalysisPlan[] plans =
    [
        .. cell.Probabilities.GroupBy(p => p < 0.5 ? Tail.Lower : Tail.Upper).Select(tail => new AnalysisPlan(
            estimator.Plan.FitOptions.Catalog,
            estimator.Plan.Options with
            {
                Tail = tail.Key,
                Probabilities = [.. tail],
                Interval = wantsIntervals ? cell.Interval : IntervalMethod.None,
                Level = cell.IntervalLevel,
                StandardErrors = false,
            },
            wantsAdvice: false)
        { WantsOnlyDesign = true }),
    ];

    public StudyTrial Run(StudyTarget[] targets, Sample sample, TrialWatch watch)
    {
        DesignResult?[] designs = Array.ConvertAll(plans, plan => StudyEstimator.Analyze(plan, sample, watch).Design);
        if (Array.Exists(designs, design => design is null))
        {
            return new StudyTrial(FitStatus.NoSolution, null);
        }

        QuantileResult[] found = Array.ConvertAll(
            targets, target => designs.SelectMany(design => design!.Quantiles).First(quantile => quantile.P == target.P.Lower));
        return new StudyTrial(FitStatus.Ok, null)
        {
            Errors = [.. targets.Select((target, i) => target.ErrorOf(found[i].Value, cell.RelativeErrors))],
            Intervals = Array.ConvertAll(found, quantile => quantile is { Lower: null, Upper: null }
                ? new Interval(double.NaN, double.NaN)
                : new Interval(quantile.Lower ?? double.NegativeInfinity, quantile.Upper ?? double.PositiveInfinity)),
            Tests = [.. cell.Tests.Select(_ => new TestDraw(double.NaN, null, double.NaN))],
            IsParentFamily = Array.TrueForAll(designs, design => design!.Families.Contains(cell.Parent.Family.Id)),
        };
    }
}
