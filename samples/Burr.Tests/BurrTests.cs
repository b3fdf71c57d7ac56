using Tailfit.Host;
using Tailfit.Plugins.Estimators;
using Tailfit.Plugins.GoodnessOfFit;
using Tailfit.Testing;

namespace Burr.Tests;

public class BurrTests
{
    [Fact]
    public void The_family_and_its_fitter_pass_the_checks() => FamilyChecks.Verify(new BurrPlugin(), Catalog.Of(new EstimatorsPlugin()));

    // (1 + (6/3)^2)^-2 = 1/25.
    [Fact]
    public void The_upper_tail_is_that_of_the_definition() =>
        Assert.Equal(0.04, Catalog.Of(new BurrPlugin()).GetFamily("burr12").Create(3, 2, 2).Survival(6), 1e-16);

    // The logarithms -1, 0, 1 have l1 = 0, l2 = 2/3 and t3 = 0, and so has the logistic distribution of scale 2/3.
    [Fact]
    public void Symmetric_logarithms_give_the_log_logistic()
    {
        FitResult fit = Fit([1 / Math.E, 1, Math.E]);
        Assert.Equal([1, 1.5, 1], fit.Parameters.Values, (expected, actual) => Math.Abs(expected - actual) < 1e-10);
    }

    [Theory]
    [InlineData(new[] { 0.0, 1, 2, 3 }, FitStatus.NotApplicable, "needs positive values")]
    [InlineData(new[] { 1.0, 8, 9, 10 }, FitStatus.NoSolution, "Try weibull")]
    [InlineData(new[] { 8.0, 9, 10, 90 }, FitStatus.NoSolution, "Try gpa")]
    public void Data_without_a_fit_get_a_reason(double[] values, FitStatus status, string reason)
    {
        FitResult fit = Fit(values);
        Assert.Equal(status, fit.Status);
        Assert.Contains(reason, fit.Reason);
    }

    [Theory]
    [InlineData(60, "table")]
    [InlineData(20, "bootstrap")]
    public void The_host_takes_the_table_where_it_reaches(int n, string method)
    {
        IDistribution member = Catalog.Of(new BurrPlugin()).GetFamily("burr12").Create(5, 3, 1);
        FitResult fit = Fit([.. Enumerable.Range(0, n).Select(i => member.Quantile((i + 0.5) / n))]);
        Assert.Equal(method, fit.Tests[0].PMethod);
    }

    private static FitResult Fit(double[] values)
    {
        var analyzer = new Analyzer(Catalog.Of(new BurrPlugin(), new EstimatorsPlugin(), new GoodnessOfFitPlugin()));
        return analyzer.Analyze(values, new() { Families = ["burr12"], Interval = IntervalMethod.None }).Fits[0];
    }
}
