namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>
/// Twice the gain in maximum log-likelihood from freeing k, which carries the sign of the estimate for the one-sided
/// tests: Bartholomew (1995), section 6.2.2.
/// </summary>
internal sealed class ShapeLikelihoodRatioTest : ShapeTest
{
    public override string Id => "shape-lr";

    public override string Title => "Likelihood-ratio test of k = 0";

    public override bool IsJudgedBySize => true;

    public override double Statistic(FittedModel model) => Free(model).Best is { } free && Restricted(model).Best is { } restricted
        ? Math.CopySign(Math.Max(0, 2 * (free.LogLikelihood(model.Sample) - restricted.LogLikelihood(model.Sample))), ShapeOf(free))
        : double.NaN;

    // Under censoring the null distribution depends on where the limits fall, so location and scale matter.
    public override IDistribution Hypothesis(FittedModel model) => Restricted(model).Best ?? base.Hypothesis(model);

    public override IEnumerable<KeyValuePair<string, double>> Details(FittedModel model) => [new(Shape, ShapeOf(Free(model).Best!))];

    protected override string? WhyNotEstimable(FittedModel model) => (Free(model).Reason ?? Restricted(model).Reason) is { } reason
        ? $"{Id} needs the maximum-likelihood fits with k free and with k = 0. {reason}"
        : null;

    private static FitOutcome Free(FittedModel model) => Maximizer(model, holdsFixed: model.Options.Fixed.Count > 0) is { } fitter
        ? FitBy(model, fitter)
        : Missing(model);

    private static FitOutcome Restricted(FittedModel model) => Maximizer(model, holdsFixed: true)?.Fit(
        model.Family,
        model.Sample,
        model.Options with { Fixed = new Dictionary<string, double>(model.Options.Fixed) { [Shape] = 0 }, Start = AtZero(model) })
        ?? Missing(model);

    private static IFitter? Maximizer(FittedModel model, bool holdsFixed) => FitterOf(
        model,
        Methods.MaximumLikelihood,
        (holdsFixed ? FitterAbilities.FixedParameters : 0) | (model.Sample.IsComplete ? 0 : FitterAbilities.Censoring));

    private static FitOutcome Missing(FittedModel model) =>
        FitOutcome.NotApplicable($"No loaded plugin can fit {model.Family.Id} so.");
}
