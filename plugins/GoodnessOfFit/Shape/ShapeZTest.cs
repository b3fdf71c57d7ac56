namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>The L-moment estimate of k over its large-sample standard error at k = 0: Bartholomew (1995), equation 6.1.</summary>
internal sealed class ShapeZTest : ShapeTest
{
    private readonly ShapeCache<double> variances = new(capacity: 2);

    public override string Id => "shape-z";

    public override string Title => "Z test of k = 0";

    public override bool IsJudgedBySize => false;

    public override double Statistic(FittedModel model) => Estimate(model) * Math.Sqrt(model.Sample.Count / Variance(model));

    public override IEnumerable<KeyValuePair<string, double>> Details(FittedModel model) => [new(Shape, Estimate(model))];

    protected override string? WhyNotEstimable(FittedModel model) =>
        !model.Sample.IsComplete || model.Options.Fixed.Count > 0 ? $"{Id} needs complete data and no fixed parameter. Use shape-lr."
        : Matcher(model) is not { } fitter ? $"{Id} needs an L-moment fitter for {model.Family.Id}, and no loaded plugin has one."
        : FitBy(model, fitter).Reason;

    private static LMomentFitter? Matcher(FittedModel model) =>
        FitterOf(model, Methods.LMoments, FitterAbilities.None) as LMomentFitter;

    private static double Estimate(FittedModel model) => FitBy(model, Matcher(model)!).Best is { } fit ? ShapeOf(fit) : double.NaN;

    private double Variance(FittedModel model) => variances.Get(AtZero(model)!, [], member =>
    {
        int k = member.Family.IndexOf(Shape);
        return LMomentInfluence.Of(model with { Fitter = Matcher(model)!, Distribution = member }, out _) is { } influence
            ? influence.Grid.Product(influence.Function(k), influence.Function(k))
            : double.NaN;
    });
}
