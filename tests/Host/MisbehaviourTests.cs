using NSubstitute;
using NSubstitute.ExceptionExtensions;

namespace Tailfit.Host.Tests;

// The stand-ins only misbehave; every number comes from real code.
public class MisbehaviourTests
{
    private static readonly AnalysisOptions Both = Bundled.Bare with { Families = ["plain-logistic", "gumbel"] };

    [Fact]
    public void A_fitter_that_throws_costs_only_its_own_result()
    {
        IFitter fitter = Fitter();
        fitter.Fit(default, default, default).ThrowsForAnyArgs(new DivideByZeroException("oops"));
        Assert.Contains("DivideByZeroException: oops", FailureOf(With(fitter).Analyze(Bundled.Series("wind"), Both)));
    }

    [Fact]
    public void A_fitter_that_returns_nothing_costs_only_its_own_result()
    {
        IFitter fitter = Fitter();
        fitter.Fit(default, default, default).ReturnsForAnyArgs((FitOutcome)null);
        Assert.Contains("returned nothing", FailureOf(With(fitter).Analyze(Bundled.Series("wind"), Both)));
    }

    [Theory]
    [InlineData(double.NaN, "not a finite number")]
    [InlineData(-1, "fall as p rises")]
    public void A_family_with_senseless_quantiles_is_not_reported_as_a_fit(double tailFactor, string reason)
    {
        IFamily broken = Family.FromQuantile("b", "B", [Parameter.Scale()], (p, v) => v[0] * p.Logit * (p.Lower > 0.95 ? tailFactor : 1));
        IFitter fitter = Fitter();
        fitter.Fit(default, default, default).ReturnsForAnyArgs(FitOutcome.Ok(broken.Create(100)));
        Assert.Contains(reason, FailureOf(With(fitter).Analyze(Bundled.Series("wind"), Both)));
    }

    [Fact]
    public void A_fitter_that_never_returns_is_given_up_and_then_left_out_of_the_batch()
    {
        using var released = new ManualResetEventSlim();
        IFitter fitter = Fitter();
        fitter.Fit(default, default, default).ReturnsForAnyArgs(_ => released.Wait(-1) ? FitOutcome.Failed("late") : null);
        AnalysisOptions options = Both with { Families = ["plain-logistic"], TimeLimit = TimeSpan.FromMilliseconds(200), Threads = 1 };
        string[] reasons = [.. With(fitter).AnalyzeAll(Enumerable.Repeat(Bundled.Series("wind"), 5), options).Select(series => series.Fits[0].Reason)];
        released.Set();
        Assert.All(reasons[..3], reason => Assert.Contains("did not return within 0.2 s", reason));
        Assert.All(reasons[3..], reason => Assert.Contains("was not tried", reason));
    }

    [Fact]
    public void A_fitter_is_never_given_censored_data_that_it_would_ignore()
    {
        IFitter fitter = Fitter();
        SeriesResult result = With(fitter).Analyze(new Series("x", Sample.SmallestOf([1, 2, 4, 5], 9)), Both with { Methods = ["lmom"] });
        Assert.All(result.Fits, fit => Assert.Contains("cannot use censored data", fit.Reason));
        fitter.DidNotReceiveWithAnyArgs().Fit(default, default, default);
    }

    [Fact]
    public void A_test_that_throws_leaves_the_fit_and_the_other_tests()
    {
        IGofTest test = Substitute.For<IGofTest>();
        test.Id.Returns("fragile");
        test.WhyNotApplicable(default).ThrowsForAnyArgs(new InvalidOperationException("oops"));
        FitResult fit = With(Fitter(), test).Analyze(Bundled.Series("wind"), Both with { Families = ["gev"], Tests = ["fragile", "ad"] }).Fits[0];
        Assert.Contains("oops", fit.Tests[0].Reason);
        Assert.InRange(fit.Tests[1].PValue.Value, 0.5, 1);
    }

    [Fact]
    public void A_test_that_never_returns_leaves_the_other_tests_and_the_intervals()
    {
        using var released = new ManualResetEventSlim();
        IGofTest test = Substitute.For<IGofTest>();
        test.Id.Returns("stuck");
        test.WhyNotApplicable(default).ReturnsForAnyArgs(_ => released.Wait(-1) ? "late" : null);
        var options = new AnalysisOptions { Families = ["gev"], Tests = ["stuck", "ad"], Replicates = 39, TimeLimit = TimeSpan.FromSeconds(3) };
        FitResult fit = With(Fitter(), test).Analyze(Bundled.Series("wind"), options).Fits[0];
        released.Set();
        Assert.Contains("The test stuck did not return", fit.Tests[0].Reason);
        Assert.InRange(fit.Tests[1].PValue.Value, 0.3, 1);
        Assert.True(fit.Quantiles[0].Upper > fit.Quantiles[0].Value);
    }

    [Fact]
    public void A_test_is_never_given_censored_data_that_it_would_ignore()
    {
        IGofTest test = Substitute.For<IGofTest>();
        test.Id.Returns("plain");
        test.WhyNotApplicable(default).ReturnsForAnyArgs((string)null);
        var series = new Series("x", Sample.SmallestOf([1, 2, 4, 5], 9));
        FitResult fit = With(Fitter(), test).Analyze(series, Bundled.Bare with { Families = ["gumbel"], Tests = ["plain"] }).Fits[0];
        Assert.Contains("plain cannot use censored data", fit.Tests[0].Reason);
        test.DidNotReceiveWithAnyArgs().Statistic(default);
    }

    [Fact]
    public void A_falling_quantile_function_is_refused_where_a_user_names_a_member()
    {
        IFamily falling = Family.FromQuantile("b", "B", [Parameter.Scale()], (p, v) => -v[0] * p.Logit);
        Assert.Contains("does not rise", Assert.Throws<InputException>(() => falling.Create(new Dictionary<string, double> { ["scale"] = 1 })).Message);
    }

    [Fact]
    public void Cancelling_stops_an_analysis_that_waits_on_a_plugin()
    {
        using var stop = new CancellationTokenSource();
        IFitter fitter = Fitter();
        fitter.Fit(default, default, default).ReturnsForAnyArgs(call =>
        {
            stop.Cancel();
            return FitOutcome.Failed("stopped");
        });
        Assert.ThrowsAny<OperationCanceledException>(() => With(fitter).Analyze(Bundled.Series("wind"), Both, null, stop.Token));
    }

    private static IFitter Fitter()
    {
        IFitter fitter = Substitute.For<IFitter>();
        fitter.Family.Returns("plain-logistic");
        fitter.Method.Returns("lmom");
        return fitter;
    }

    private static Analyzer With(IFitter fitter, params IGofTest[] tests)
    {
        IPlugin plugin = Substitute.For<IPlugin>();
        plugin.Name.Returns("Stranger");
        plugin.Families.Returns([QuantileOnly.Logistic]);
        plugin.Fitters.Returns([fitter]);
        plugin.Tests.Returns(tests);
        return new Analyzer(Bundled.Host.Catalog.With(plugin));
    }

    private static string FailureOf(SeriesResult result)
    {
        Assert.Equal([("gumbel", FitStatus.Ok), ("plain-logistic", FitStatus.Failed)], result.Fits.Select(fit => (fit.Family, fit.Status)));
        return result.Fits[1].Reason;
    }
}
