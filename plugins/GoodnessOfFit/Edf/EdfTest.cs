namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>A test by the gap between the empirical and the fitted distribution function.</summary>
internal sealed class EdfTest(string id, string title, EdfStatistic statistic) : IGofTest
{
    private readonly ShapeCache<WeightedChiSquare?> limits = new(capacity: 32);

    public string Id => id;

    public string Title => title;

    public bool TakesCensoring => true;

    public double Statistic(FittedModel model) => Measure(model, out _);

    public INullDistribution? NullDistribution(FittedModel model) => EdfLimit.For(statistic, model, limits);

    public IEnumerable<string> Warnings(FittedModel model)
    {
        List<string> warnings = [.. Ties.Warnings(model.Sample), .. EdfCalibration.Warnings(id, model)];
        Measure(model, out bool isContinued);
        if (isContinued && model.Distribution.CountOutside(model.Sample) > 0)
        {
            warnings.Add($"{id} stays finite by continuing the fit's tail past its end, so a pass does not vouch for that end.");
        }

        return warnings;
    }

    private double Measure(FittedModel model, out bool isContinued) => model.Sample.IsComplete
        ? CompleteEdf.Statistic(statistic, model.Distribution, model.Sample.Values, out isContinued)
        : CensoredEdf.Statistic(statistic, model.Distribution, model.Sample, out isContinued);
}
