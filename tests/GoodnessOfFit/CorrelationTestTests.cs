using static Tailfit.GoodnessOfFit.Tests.Bundled;

namespace Tailfit.GoodnessOfFit.Tests;

public class CorrelationTestTests
{
    // Coronel-Brizio (1994), section 3.1.8, recomputed apart from this code with exact and with approximate scores.
    [Theory]
    [InlineData("springs", "weibull3", "maxcorr", false, 0.28681642055)]
    [InlineData("springs", "weibull3", "maxcorr", true, 0.283496361618)]
    [InlineData("aircon", "weibull3", "maxcorr", false, 0.951512866337)]
    [InlineData("earthquakes", "weibull3", "maxcorr", false, 2.64458026825)]
    [InlineData("glass-63", "weibull3", "maxcorr", false, 1.84601468839)]
    [InlineData("springs", "weibull3", "maxcorr-shape", false, 0.263847997413)]
    [InlineData("wire", "weibull3", "maxcorr-shape", true, 0.49125338603)]
    [InlineData("springs", "lognormal3", "maxcorr", false, 0.27028560533)]
    [InlineData("module", "lognormal3", "maxcorr", false, 0.263048130817)]
    public void The_statistic_is_the_one_that_the_fit_minimized(
        string data, string family, string method, bool approximate, double expected) =>
        Near.Relative(expected,
            Fit(family, method, Examples.Load(data), new FitOptions { ApproximateScores = approximate }).Statistic("corr"), 1e-8);

    // The same source's limit of R² as the threshold recedes, recomputed.
    [Theory]
    [InlineData("gumbel-min", 0.933111812291)]
    [InlineData("normal", 0.972840654977)]
    public void A_location_scale_family_gets_its_probability_plot(string family, double expected) =>
        Near.Relative(expected, Fit(family, "lmom", Examples.Load("springs")).Run("corr", replicates: 9).Details["r2"], 1e-10);

    [Fact]
    public void A_tail_without_a_mean_still_has_a_statistic() =>
        Assert.InRange(Exact("gev", "ml", 30, 0, 1, -1.5).Statistic("corr"), 0, 5);

    // Tables 3.8 and 3.9 as printed, at n = 20. They come from 10,000 samples.
    [Theory]
    [InlineData("weibull3", "shape", 0.50, 0.70, 0.97, 1.15)]
    [InlineData("lognormal3", "sdlog", 0.51, 0.72, 0.98, 1.18)]
    public void Simulated_points_match_the_printed_tables(string family, string shape, params double[] printed) =>
        new PercentagePointsRequest(
            "corr")
        { Family = family, Method = "maxcorr", Parameters = Named(shape, 1), N = 20, Levels = [0.5, 0.25, 0.1, 0.05] }
            .Table(Seeded.Cases(1500, 10_000)).MatchesPrinted(printed);
}
