namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>
/// Pearson's χ² over given or default classes. With estimates from the ungrouped values, the customary χ² distribution
/// rejects too often at every sample size, so it is never used unasked: Chernoff and Lehmann (1954), "The use of maximum
/// likelihood estimates in χ² tests for goodness of fit".
/// </summary>
internal sealed class ChiSquareTest : IGofTest
{
    public string Id => "chi2";

    public string Title => "Pearson's chi-square";

    public string? WhyNotApplicable(FittedModel model) => model.WhyNotComplete(Id, fewest: 4)
        ?? (Classes(model).Count < 2 ? "chi2 needs at least two classes. Give their inner edges with --classes." : null);

    public double Statistic(FittedModel model) => Classes(model).Statistic(model.Distribution, model.Sample);

    public INullDistribution? NullDistribution(FittedModel model) =>
        DegreesOfFreedom(model) is > 0 and int degrees ? new ChiSquareLimit(degrees, IsCalibrated: false) : null;

    public IEnumerable<KeyValuePair<string, double>> Details(FittedModel model) =>
    [
        new("classes", Classes(model).Count),
        new("df", DegreesOfFreedom(model)),
        new("pChiSquare", NullDistribution(model)?.UpperTail(Statistic(model)) ?? double.NaN),
    ];

    public IEnumerable<string> Warnings(FittedModel model) => DegreesOfFreedom(model) > 0
        ? []
        : [$"chi2 has little power here: {Classes(model).Count} classes leave no degree of freedom after the fit. Use ad."];

    private static ChiSquareClasses Classes(FittedModel model) => ChiSquareClasses.For(model.Sample, model.Options.Classes);

    private static int DegreesOfFreedom(FittedModel model) => Classes(model).Count - 1 - model.FreeParameters().Length;
}
