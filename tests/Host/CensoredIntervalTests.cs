using MathNet.Numerics.Distributions;

namespace Tailfit.Host.Tests;

public class CensoredIntervalTests
{
    private static readonly Probability Rare = Probability.FromUpper(0.01);

    [Fact]
    public void The_modified_profile_of_a_normal_sample_is_close_to_the_exact_intervals()
    {
        var source = new ModifiedProfileIntervals(Fit("normal", "ml", Examples.Load("springs")), 0.9);

        // Student's and the χ² interval, for n = 10, mean 168.3 and s² = 1098.9.
        double half = StudentT.InvCDF(0, 1, 9, 0.95) * Math.Sqrt(1098.9 / 10);
        Interval median = source.Quantile(Probability.FromLower(0.5)).Central, sd = source.Parameter(1);
        Near.Absolute([168.3 - half, 168.3 + half], [median.Lower, median.Upper], 0.25);
        Near.Relative([Math.Sqrt(9 * 1098.9 / ChiSquared.InvCDF(9, 0.95)), Math.Sqrt(9 * 1098.9 / ChiSquared.InvCDF(9, 0.05))], [sd.Lower, sd.Upper], 0.01);
    }

    [Theory]
    [InlineData("weibull", """{ "scale": 100, "shape": 2 }""", """{ "above": [40, 60, 80, 100] }""", 15)]
    [InlineData("lognormal", """{ "meanlog": 0, "sdlog": 1 }""", """{ "historic": { "years": 100, "threshold": 7 } }""", 15)]
    [InlineData("exponential", """{ "location": 100, "scale": 100 }""", """{ "above": [150, 200, 300] }""", 20)]
    public void The_default_interval_of_a_spread_misses_as_often_above_as_below(string family, string parameters, string censoring, int size)
    {
        string spec = $$"""
            { "replicates": 600, "bootstrapReplicates": 39, "sizes": {{size}}, "measures": "coverage", "estimators": "ml",
              "parents": { "family": "{{family}}", "parameters": {{parameters}}, "censoring": {{censoring}} } }
            """;
        string spread = Bundled.Host.Catalog.GetFamily(family).Parameters[1].Name;
        StudyRow[] misses = [.. Study.Parse(spec, Bundled.Host.Catalog).Run().Rows
            .Where(row => row.Subject == spread && row.Measure.StartsWith("truth", StringComparison.Ordinal))];

        // 5% on each side, within 3.5 sampling errors.
        Near.Absolute([0.05, 0.05], [.. misses.Select(row => row.Value)], 3.5 * Math.Sqrt(0.05 * 0.95 / 600));
    }

    [Theory]
    [InlineData("gev", "lmom")]
    [InlineData("gamma", "moments")]
    [InlineData("gumbel", "ml")]
    [InlineData("weibull", "ml")]
    public void A_very_fine_rounding_leaves_the_bootstrap_interval_as_it_is(string family, string method)
    {
        Sample wind = Examples.Load("wind");
        Interval exact = Source(Fit(family, method, wind), IntervalMethod.Bootstrap, 999).Quantile(Rare).Central;
        Interval rounded = Source(Fit(family, method, wind.Round(new Rounding(0.001))), IntervalMethod.Bootstrap, 999).Quantile(Rare).Central;
        Near.Absolute([exact.Lower, exact.Upper], [rounded.Lower, rounded.Upper], 0.01 * (exact.Upper - exact.Lower));
    }

    [Fact]
    public void The_bootstrap_of_rounded_values_takes_out_the_variance_that_rounding_adds()
    {
        Sample rounded = Draw("normal", [10.3, 1], 2000).Round(new Rounding(1.5));
        FittedModel model = Fit("normal", "moments", rounded);
        Interval sd = Source(model, IntervalMethod.Bootstrap, 399).Parameter(1);

        // Sheppard's correction takes a twelfth of the squared step from the variance. It moves the centre by 0.09.
        Near.Absolute(Math.Sqrt(Math.Pow(model.Distribution.Parameters[1], 2) - (1.5 * 1.5 / 12)), (sd.Lower + sd.Upper) / 2, 0.02);
    }

    [Fact]
    public void Three_parameters_get_the_modified_profile_even_if_two_are_shapes() => Assert.IsType<ModifiedProfileIntervals>(
        Source(Fit("log-pearson3", "ml", Draw("lognormal", [0, 1], 50).WithHistoricPeriod(new(100, 7, [8, 9, 14]))), IntervalMethod.Auto, 19));

    [Fact]
    public void An_abrupt_end_among_narrow_classes_gets_the_bootstrap() => Assert.Equal(
        IntervalMethod.Bootstrap, Source(Fit("exponential", "ml", Draw("exponential", [100, 100], 20).Round(new Rounding(1))), IntervalMethod.Auto, 19).Method);

    [Theory]
    [InlineData(0.1, IntervalMethod.Bootstrap)]
    [InlineData(1, IntervalMethod.Delta)]
    public void A_large_sample_gets_the_delta_method_unless_its_tail_is_too_heavy(double shape, IntervalMethod expected) =>
        Assert.Equal(expected, Source(Fit("weibull", "lmom", Draw("weibull", [1, shape], 10_000)), IntervalMethod.Auto, 19).Method);

    private static Sample Draw(string family, double[] parameters, int size)
    {
        double[] values = new double[size];
        Bundled.Host.Catalog.GetFamily(family).Create(parameters).Draw(new RandomSource(), values);
        return Sample.Of(values);
    }

    private static FittedModel Fit(string id, string method, Sample sample)
    {
        IFamily family = Bundled.Host.Catalog.GetFamily(id);
        IFitter fitter = Bundled.Host.Catalog.FindFitter(family, method, method == "ml" ? FitterAbilities.Censoring : 0);
        return new FittedModel(family, fitter, FitOptions.Default, sample, null).Refit(sample);
    }

    private static IntervalSource Source(FittedModel model, IntervalMethod method, int replicates) =>
        IntervalChoice.For(model, new([Rare]), method, 0.9, replicates, new SimulationOptions()).Source;
}
