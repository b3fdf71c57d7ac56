namespace Tailfit.Host.Tests;

public class PeakCalendarTests
{
    // Each made-up year has one storm of two days, which in a real leap year would lie either side of 29 February.
    [Theory]
    [InlineData(360)]
    [InlineData(365)]
    [InlineData(366)]
    public void Runs_years_and_trends_follow_the_records_own_calendar(int days)
    {
        double Value(int day) => day % days is 58 or 59 ? 20 + (day / days) + (day % days) : 1;
        var rows = new Observations([.. Enumerable.Range(0, 30 * days).Select(day => new Observation(Value(day), Value(day)))])
        {
            DaysPerYear = days,
            Covariates = new Dictionary<string, IReadOnlyList<double>> { ["time"] = [.. Enumerable.Range(0, 30 * days).Select(day => 1990 + ((double)day / days))] },
        };
        var options = new AnalysisOptions { Families = ["exponential"], Peaks = new() { Thresholds = [10] } };
        SeriesResult result = Bundled.Analyzer.Analyze(rows.ToSeries("x"), options);
        Assert.Equal((60, 30, 30.0), (result.Peaks.Exceedances, result.Peaks.Clusters, result.Peaks.Years));
        Near.Relative(1, result.Checks[0].Details["slope"], 1e-9);
        Assert.DoesNotContain("was observed only", result.Summary + string.Concat(result.Notes));
    }
}
