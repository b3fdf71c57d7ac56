namespace Tailfit.Host;

/// <summary>
/// Lets a test of exact values judge rounded ones. It sees the values as they were written down, and its p-value comes from
/// replicates that are rounded alike.
/// </summary>
internal sealed class RecordedValuesTest(IGofTest test) : IGofTest
{
    public string Id => test.Id;

    public string Title => test.Title;

    public bool IsSigned => test.IsSigned;

    public bool IsJudgedBySize => test.IsJudgedBySize;

    public bool TakesCensoring => true;

    /// <summary>The test itself, unless the model's values were rounded and it cannot use their ranges.</summary>
    public static IGofTest IfNeeded(IGofTest test, FittedModel model) =>
        model.Sample.Rounding is null || test.TakesCensoring ? test : new RecordedValuesTest(test);

    public string? WhyNotApplicable(FittedModel model) => TestRunner.WhyNotApplicable(Recorded(model), test);

    public double Statistic(FittedModel model) => test.Statistic(Recorded(model));

    public IDistribution Hypothesis(FittedModel model) => test.Hypothesis(Recorded(model));

    public IEnumerable<KeyValuePair<string, double>> Details(FittedModel model) => test.Details(Recorded(model));

    private static FittedModel Recorded(FittedModel model) => model with { Sample = model.Sample.Recorded };
}
