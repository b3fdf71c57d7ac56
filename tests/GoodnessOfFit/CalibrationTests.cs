using static Tailfit.GoodnessOfFit.Tests.Bundled;

namespace Tailfit.GoodnessOfFit.Tests;

public class CalibrationTests
{
    // The whole procedure on true models, with the least bootstrap that can reject at 5%. A third or more of the gpa and
    // exponential fits exclude a value.
    [Theory]
    [InlineData("gev", 0.0, 1.0, -0.1)]
    [InlineData("gpa", 0.0, 1.0, 0.1)]
    [InlineData("exponential", 0.0, 1.0)]
    [InlineData("weibull3", 0.0, 1.0, 2.0)]
    [InlineData("gumbel", 0.0, 1.0)]
    public void The_default_test_rejects_about_one_true_model_in_twenty(string family, params double[] parameters)
    {
        FittedModel truth = Exact(family, "lmom", 50, parameters);
        var resampler = new Resampler(truth.Sample);
        double[] p = [.. Replicates.Run(Seeded.Cases(1200, 20_000), new SimulationOptions { Threads = 1 }, random =>
            truth.Refit(resampler.Draw(truth.Distribution, random)) is { } model
                ? TestRunner.Run(model, [Loaded.GetTest("ad")], PValueMethod.Auto,
                    new() { Replicates = 19, Random = random, Threads = 1 })[0].PValue
                : null).OfType<double>()];
        Near.Absolute(0.05, p.Count(value => value <= 0.05) / (double)p.Length, 0.01 + (2 * Math.Sqrt(0.05 * 0.95 / p.Length)));
    }

    [Theory]
    [InlineData("gumbel", "ml", 20, true, 0.0, 1.0)]
    [InlineData("gumbel", "lmom", 20, false, 0.0, 1.0)]
    [InlineData("lognormal", "lmom", 500, false, 0.0, 1.5)]
    [InlineData("gev", "ml", 50, false, 0.0, 1.0, -0.1)]
    [InlineData("gev", "lmom", 200, true, 0.0, 1.0, -0.1)]
    [InlineData("gev", "lmom", 200, false, 0.0, 1.0, -0.3)]
    [InlineData("weibull3", "ml", 200, false, 0.0, 1.0, 2.5)]
    [InlineData("kappa", "lmom", 500, false, 0.0, 1.0, 0.0, -0.2)]
    public void The_limit_is_used_unasked_only_where_it_holds(
        string family, string method, int n, bool holds, params double[] parameters) =>
        Assert.Equal(holds, TestRunner.FindNull(Exact(family, method, n, parameters), Loaded.GetTest("ad")) is not null);

    [Fact]
    public void Fits_whose_p_values_are_rough_say_so()
    {
        static IEnumerable<string> Warnings(FittedModel model) =>
            Loaded.GetTest("ad").Warnings(model).Where(warning => warning.Contains("rough"));
        Assert.Contains("another solution", Assert.Single(Warnings(Fit("gld", "lmom", Examples.Load("trees")))));
        Assert.Contains("too few", Assert.Single(Warnings(Exact("kappa", "lmom", 50, 0, 1, -0.1, 0.3))));
        Assert.Contains("too few", Assert.Single(Warnings(Exact("pearson3", "lmom", 50, 0, 1, 2.1))));
        Assert.Empty(Warnings(Exact("gpa", "lmom", 50, 0, 1, 0.1)));
    }

    [Fact]
    public void Every_kind_of_censoring_gets_a_p_value()
    {
        double[] wind = [.. Examples.Load("wind").Values];
        Sample[] samples =
        [
            Sample.Of([.. wind.Where((_, i) => i % 3 > 0)], wind.Where((_, i) => i % 3 == 0).Select(x => CensoredGroup.Above(x - 3))),
            Sample.Of(wind.AsSpan(10), [CensoredGroup.Below(wind[10] - 0.01, 10)]),
            Sample.Of([], wind.Select(x => new CensoredGroup(5 * Math.Floor(x / 5), 5 * Math.Floor((x / 5) + 1)))),
            Sample.Of(wind).WithHistoricPeriod(new HistoricPeriod(100, 70, [75, 110])),
        ];
        foreach (Sample sample in samples)
        {
            Assert.InRange(Fit("gev", "ml", sample).Run("ad", replicates: 39).PValue.Value, 0.1, 1);
            Assert.InRange(Fit("normal", "ml", sample).Run("ad", replicates: 39).PValue.Value, 0, 0.05);
        }
    }

    [Fact]
    public void A_family_that_is_only_a_quantile_function_is_fitted_and_tested()
    {
        Sample waves = Examples.Load("waves");
        TestResult plain = Fit(QuantileOnly.Logistic, "ml", waves).Run("ad"), closed = Fit("logistic", "ml", waves).Run("ad");
        Near.Relative([closed.Statistic.Value, closed.PValue.Value], [plain.Statistic.Value, plain.PValue.Value], 1e-5);
    }
}
