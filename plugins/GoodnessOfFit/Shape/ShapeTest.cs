namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>A test of k = 0 in a family with a location, a scale and the shape k. A positive statistic points to k &gt; 0.</summary>
internal abstract class ShapeTest : IGofTest
{
    protected const string Shape = "k";

    public abstract string Id { get; }

    public abstract string Title { get; }

    public bool IsSigned => true;

    // A test that cannot says so itself, with better advice.
    public bool TakesCensoring => true;

    public abstract bool IsJudgedBySize { get; }

    public string? WhyNotApplicable(FittedModel model)
    {
        IFamily family = model.Distribution.Family;
        if (family.Parameters.Count != 3 || family.IndexOf(Shape) < 0 || AtZero(model) is null)
        {
            return $"{Id} tests k = 0 in a family with a location, a scale and the shape k, and {family.Id} is not one.";
        }

        return model.Options.Fixed.ContainsKey(Shape) ? $"{Id} needs k to be estimated, and it is fixed." : WhyNotEstimable(model);
    }

    public abstract double Statistic(FittedModel model);

    public virtual IDistribution Hypothesis(FittedModel model) => AtZero(model)!;

    // Where k = 0 puts an end point on the data, as for the exponential within gpa, the estimates are not regular.
    public INullDistribution? NullDistribution(FittedModel model) => AtZero(model)?.Support == Interval.All
        ? new NormalLimit(IsSquared: IsJudgedBySize, IsCalibrated: false)
        : null;

    public abstract IEnumerable<KeyValuePair<string, double>> Details(FittedModel model);

    protected static double ShapeOf(IDistribution member) => member.Parameters[member.Family.IndexOf(Shape)];

    protected static IDistribution? AtZero(FittedModel model) => model.Distribution.With(model.Distribution.Family.IndexOf(Shape), 0);

    /// <summary>The fitter of this method: the model's own if it is one, and otherwise the catalogue's.</summary>
    protected static IFitter? FitterOf(FittedModel model, string method, FitterAbilities needs) =>
        model.Fitter.Method == method && model.Fitter.Abilities.HasFlag(needs)
            ? model.Fitter
            : model.Options.Catalog.FindFitter(model.Family, method, needs);

    /// <summary>The fit of the model's data by this fitter.</summary>
    protected static FitOutcome FitBy(FittedModel model, IFitter fitter) =>
        fitter == model.Fitter ? FitOutcome.Ok(model.Distribution) : fitter.Fit(model.Family, model.Sample, model.Options);

    /// <summary>Why the estimates that the statistic needs cannot be had, or null if they can.</summary>
    protected abstract string? WhyNotEstimable(FittedModel model);
}
