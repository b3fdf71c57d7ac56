using Tailfit.Plugins.Hydrology;
using static Tailfit.Hydrology.Tests.RegionalRuns;

namespace Tailfit.Hydrology.Tests;

// Unless a test says otherwise, expected values are those of J. R. M. Hosking's R package lmomRFA 3.8 for examples/region.csv.
public class RegionalTests
{
    private const string Header = "site,n,mean,t,t3,t4,t5\n";

    [Fact]
    public void Ratios_discordancy_and_dispersions_match_lmomRFA()
    {
        ProcedureResult result = Run(Options("no-bounds"), Example());
        Near.Absolute([0.22906598176, 0.21127185545, 0.12630220671, 0.03885484027], [.. new[] { "t", "t3", "t4", "t5" }.Select(result.Number)], 1e-10);
        Near.Absolute(
            [0.2880853880, 2.0203426834, 1.0286969869, 1.0964498352, 1.5637707518, 1.0213250435, 0.5084217005, 0.4729076107],
            result.Numbers("sites", "D"), 1e-9);
        Near.Absolute([0.01457103519, 0.05304330332, 0.07510417183], result.Numbers("heterogeneity", "V"), 1e-10);
    }

    [Theory]
    [InlineData(5, 1.3330)]
    [InlineData(8, 2.1401)]
    [InlineData(12, 2.7573)]
    [InlineData(15, 3)]
    public void Critical_values_match_lmomRFA(int sites, double expected) => Near.Absolute(expected, Discordancy.CriticalValue(sites), 5e-5);

    [Fact]
    public void H_and_Z_match_lmomRFA_within_four_simulation_errors()
    {
        // The peer simulated 40,000 regions, which adds a quarter to the variance of the difference.
        ProcedureResult result = Run(Options("no-bounds", 10_000), Example());
        double[] expected = [-1.4620, -0.8013, -0.5405, 3.1985, 1.7200, 1.2988, 0.4662, -1.7679];
        double[] actual = [result.Number("H1"), result.Number("H2"), result.Number("H3"), .. result.Numbers("families", "Z")];
        double[] errors = [.. result.Numbers("heterogeneity", "simulationError"), .. result.Numbers("families", "simulationError")];
        for (int i = 0; i < expected.Length; i++)
        {
            Near.Absolute(expected[i], actual[i], 4 * Math.Sqrt(1.25) * errors[i]);
        }

        Assert.Equal("pearson3", result.Values["family"].Text);
    }

    [Fact]
    public void The_simulation_error_is_the_spread_between_seeds()
    {
        // The sd of 100 values has a relative error of 7%.
        ProcedureResult[] runs = [.. Enumerable.Range(1, 100).Select(seed => Run(Options("no-bounds") with { Seed = seed }, Example("region-ratios")))];
        foreach ((string table, string column) in new[] { ("heterogeneity", "H"), ("families", "Z") })
        {
            double spread = Math.Sqrt(SampleStatistics.Moments([.. runs.Select(run => run.Numbers(table, column)[0])]).Variance);
            Near.Relative(spread, runs.Average(run => run.Numbers(table, "simulationError")[0]), 0.25, column);
        }
    }

    [Fact]
    public void Growth_curves_match_lmomRFA()
    {
        ProcedureResult result = Run(Options("no-bounds family=glo,gev,gno,pe3,gpa,kap,wak family=gumbel,gamma") with { Probabilities = [0.99] }, Example());
        Near.Absolute(
            [2.572653635, 2.458781214, 2.427285308, 2.365275565, 2.179865765, 2.32616447, 2.277288628, 2.329468332, 2.20746885],
            result.Numbers("growth", "value"), 1e-4);
        Assert.All(result.Numbers("growth", "lower"), lower => Assert.True(double.IsNaN(lower)));
        Assert.Contains(result.Warnings, warning => warning.StartsWith("Z rejects glo", StringComparison.Ordinal));
        Assert.Contains(result.Warnings, warning => warning.StartsWith("gamma has an L-skewness", StringComparison.Ordinal));
    }

    // The lower and then the upper bounds at p = 0.1 and 0.99, of the growth curve and then of the first site, from 20,000 regions.
    [Theory]
    [InlineData("correlation=0", new[] { 0.52017, 2.23907, 0.58100, 2.75969, 57.023, 247.67, 71.758, 339.59 })]
    [InlineData("correlation=0.5 lcv-range=0.06", new[] { 0.47410, 2.08860, 0.63237, 2.92130, 53.750, 234.14, 75.189, 358.77 })]
    public void Error_bounds_match_lmomRFA(string settings, double[] expected)
    {
        ProcedureResult result = Run(Options("family=gev " + settings, 20_000), Example());
        double[] actual =
        [
            .. result.Numbers("growth", "lower"), .. result.Numbers("growth", "upper"),
            .. result.Numbers("quantiles", "lower")[..2], .. result.Numbers("quantiles", "upper")[..2],
        ];
        Near.Relative(expected, actual, 0.015);
    }

    [Fact]
    public void The_correlation_is_estimated_from_the_years()
    {
        // R's cor() of qnorm(rank/(n + 1)), pair by pair, weighted by the common years.
        ProcedureResult result = Run(Options(), Example());
        Near.Absolute(0.4623207452, result.Number("correlation"), 1e-9);
        Assert.Contains(Run(Options("correlation=0"), Example()).Warnings, warning => warning.Contains("too narrow"));
    }

    [Fact]
    public void A_family_with_only_a_quantile_function_gives_what_its_twin_gives()
    {
        ProcedureResult own = Run(Options("family=gev", 100), Example()), stranger = Run(Options("family=" + QuantileOnly.Gev.Id, 100), Example());
        Near.Relative(own.Numbers("quantiles", "upper"), stranger.Numbers("quantiles", "upper"), 1e-5);
        Near.Absolute(own.Numbers("families", "Z")[1], stranger.Numbers("families", "Z")[^1], 1e-5);
    }

    [Theory]
    [InlineData("log-pearson3", 3)]
    [InlineData("logistic", 2)]
    public void A_family_whose_own_fitter_matches_something_else_still_has_the_regional_ratios(string id, int order)
    {
        IDistribution member = new GrowthFamily(RegionalRuns.Catalog, id).Fit(new(1, 0.2, 0.25, 0.17, 0.05), default).Member;
        Near.Absolute(new[] { 1, 0.2, 0.25 }.AsSpan(0, order), member.LMoments(order), 1e-8);
    }

    [Theory]
    [InlineData(0.07, "0.02", "kappa")]
    [InlineData(0.30, "0.1", "wakeby")]
    [InlineData(0.30, "", "glo")]
    public void When_Z_accepts_nothing_the_choice_falls_further_and_says_so(double t4, string t5, string expected)
    {
        string rows = string.Concat(Enumerable.Range(0, 6).Select(i => FormattableString.Invariant($"s{i},400,{10 + i},0.2,0.1,{t4},{t5}\n")));
        ProcedureResult result = Run(Options(), File(Header + rows));
        Assert.Equal(expected, result.Values["family"].Text);
        Assert.Contains(result.Warnings, warning => warning.StartsWith("Z accepts none", StringComparison.Ordinal));
        Assert.Contains(result.Warnings, warning => warning.Contains("hints at correlation"));
        Assert.Contains(result.Notes, note => note.Contains("lie in one plane"));
    }

    [Fact]
    public void Results_do_not_depend_on_the_threads()
    {
        ProcedureResult one = Run(Options("lcv-range=0.05") with { Threads = 1 }, Example()), four = Run(Options("lcv-range=0.05") with { Threads = 4 }, Example());
        Assert.Equal(one.Number("H1"), four.Number("H1"));
        Assert.Equal(one.Numbers("quantiles", "upper"), four.Numbers("quantiles", "upper"));
    }

    [Fact]
    public void The_diagram_draws_the_known_curves()
    {
        // Hosking and Wallis give τ4 = (1 + 5τ3²)/6 for the generalized logistic, and τ3(1 + 5τ3)/(5 + τ3) for the Pareto.
        IReadOnlyList<PlotLayer> layers = Run(Options(), Example()).Figures[1].Layers;
        PlotLayer glo = layers.Single(layer => layer.Name == "glo"), gpa = layers.Single(layer => layer.Name == "gpa");
        Near.Absolute([.. glo.X.Select(t => (1 + (5 * t * t)) / 6)], [.. glo.Y], 1e-6);
        Near.Absolute([.. gpa.X.Select(t => t * (1 + (5 * t)) / (5 + t))], [.. gpa.Y], 1e-6);
    }

    [Fact]
    public void Awkward_regions_give_numbers_or_a_refusal()
    {
        int answered = 0;
        for (int trial = 0; trial < 150; trial++)
        {
            RandomSource random = new RandomSource().Derive(trial);
            IDistribution parent = RegionalRuns.Catalog.GetFamily("gev").Create(1, 0.05 + random.NextUniform(), (2 * random.NextUniform()) - 1);
            Series Draw(int site)
            {
                double[] values = new double[4 + (int)(random.NextUniform() * (trial % 3 == 0 ? 3 : 40))];
                parent.Draw(random, values);
                return new($"s{site}", Sample.Of([.. values.Select(x => trial % 4 == 0 ? Math.Max(0, Math.Round(x, 1) - 1) : x)]));
            }

            ProcedureInput input = ProcedureInput.Of([.. Enumerable.Range(0, 2 + (trial % 9)).Select(Draw)]);
            ProcedureResult result = Assert.Single(RunAll(Options(trial % 2 == 0 ? "" : "correlation=1", 100), input));
            if (result.Error is not null)
            {
                Assert.Matches("--leave-out|Check the sites' values", result.Error);
                continue;
            }

            answered++;
            Assert.All([.. result.Numbers("heterogeneity", "H"), .. result.Numbers("quantiles", "value")], value => Assert.True(double.IsFinite(value)));
            Assert.True(result.Numbers("quantiles", "upper").All(double.IsFinite) || result.Warnings.Any(warning => warning.Contains("bounds")));
        }

        Assert.InRange(answered, 100, 150);
    }
}
