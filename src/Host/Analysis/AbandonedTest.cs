namespace Tailfit.Host;

/// <summary>Stands in for a test that did not return, so that its result gives the reason and the other tests are run.</summary>
internal sealed record AbandonedTest(string Id, string Reason) : IGofTest
{
    public string Title => Id;

    public string WhyNotApplicable(FittedModel model) => Reason;

    public double Statistic(FittedModel model) => double.NaN;
}
