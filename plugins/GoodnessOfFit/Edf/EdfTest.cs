namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>A test by the gap between the empirical and the fitted distribution function.</summary>
internal sealed class EdfTest(string id, string title, EdfStatistic statistic) : IGofTest
{
    private readonly ShapeCache<WeightedChiSquare?> limits = new(capacity: 32);

    public string Id => id;

    public string Title => title;

    public double Statistic(FittedModel model) => Measure(model, out _);

    public INullDistribution? NullDistribution(FittedModel model) => EdfLimit.For(statistic, model, limits);

    public IEnumerable<string> Warnings(FittedModel model)
    {
        foreach (string warning in Ties.Warnings(model.Sample))
        {
            yield return warning;
        }

        if (statistic == EdfStatistic.AndersonDarling && !double.IsNaN(Measure(model, out bool wasContinued)) && wasContinued)
        {
            yield return "Some data lie at or beyond an end of the fit. ad continues the tail there, to stay finite, "
                + "and its p-value allows for that.";
        }
    }

    private double Measure(FittedModel model, out bool wasContinued)
    {
        var logs = new TailLogs(model.Distribution, model.Sample.Count);
        double value = model.Sample.IsComplete
            ? CompleteEdf.Statistic(statistic, model.Distribution, model.Sample.Values, ref logs)
            : CensoredEdf.Statistic(statistic, model.Distribution, model.Sample, ref logs);
        wasContinued = logs.WasContinued;
        return value;
    }
}
