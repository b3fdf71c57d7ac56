namespace Tailfit.Bayes.Tests;

public class GeneralizedLikelihoodTests
{
    // From Newton's method in Python, which extRemes confirms when it is given the logarithm of the prior.
    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    public void Llano_gets_the_prior_of_Martins_and_Stedinger_and_a_warning(double factor)
    {
        FitResult fit = Fits.Of(Fits.Example("llano").Map(x => factor * x), Fits.Options("gev", "gml"));
        Near.Relative([284.016815 * factor, 374.750077 * factor, -0.40612817, 5337.81193 * factor], [.. fit.Parameters.Values, fit.Quantiles[0].Value], 1e-6);
        Near.Relative(-709.600656 - (88 * Math.Log(factor)), fit.Diagnostics["logLikelihoodPlusLogPrior"], 1e-8);
        Assert.Contains("Martins and Stedinger", fit.Conventions[0]);
        Assert.Contains("conflict. Alone, the data give k = -1.48", fit.Warnings[0]);
    }

    [Fact]
    public void A_normal_mean_is_weighted_by_precisions_and_so_is_its_interval()
    {
        double[] values = [3, 5, 4, 8];
        AnalysisOptions options = Fits.Options("normal", "gml", "mean=normal(4,0.5)") with { Fixed = new Dictionary<string, double> { ["sd"] = 2 } };
        FitResult fit = Fits.Of(Sample.Of(values), options);
        double mean = ((4 * 4) + 5) / 5.0, error = Math.Sqrt(1 / 5.0);
        Near.Relative(
            [mean, error, mean - (1.6448536269514722 * error), mean + (1.6448536269514722 * error)],
            [fit.Parameters["mean"], fit.StandardErrors["mean"], fit.ParameterIntervals["mean"].Lower, fit.ParameterIntervals["mean"].Upper], 1e-6);
        Assert.DoesNotContain(fit.Warnings, warning => warning.Contains("conflict", StringComparison.Ordinal));
    }

    // A flat prior leaves the likelihood as it is, and the Fréchet is the GEV with k < 0.
    [Fact]
    public void Near_a_limit_law_a_flat_prior_gives_the_likelihoods_own_upper_end()
    {
        QuantileResult Of(AnalysisOptions options) => Fits.Of(EvenGev(), options).Quantiles[0];
        QuantileResult expected = Of(Fits.Options("gev", "ml") with { Interval = IntervalMethod.Profile }), found = Of(Fits.Options("frechet", "gml", "shape=uniform(0,1e9)"));
        Near.Relative([expected.Value, expected.Upper.Value], [found.Value, found.Upper.Value], 1e-4);
    }

    // The bound has used up a part of the fall in likelihood that the level allows.
    [Fact]
    public void An_end_on_a_priors_bound_is_that_of_the_shape_fixed_there()
    {
        AnalysisOptions free = Fits.Options("gev", "ml") with { Interval = IntervalMethod.Profile }, held = free with { Fixed = new Dictionary<string, double> { ["k"] = -0.2 } };
        double used = 2 * (Fits.Of(EvenGev(), free).LogLikelihood.Value - Fits.Of(EvenGev(), held).LogLikelihood.Value);
        double level = 1 - (2 * Math.Exp(Numerics.StandardNormal.LogCdf(-Math.Sqrt(Math.Pow(1.6448536269514722, 2) - used))));
        Near.Relative(
            Fits.Of(EvenGev(), held with { Level = level }).Quantiles[0].Upper.Value,
            Fits.Of(EvenGev(), Fits.Options("gev", "gml", "k=uniform(-0.2,0.2)")).Quantiles[0].Upper.Value, 3e-4);
    }

    [Theory]
    [InlineData("k", "a prior is written as in")]
    [InlineData("k=gauss(0,1)", "'gauss' is not one of")]
    [InlineData("k=normal(0,-1)", "a positive standard deviation")]
    [InlineData("k=beta(6,9)", "beta takes two positive shapes")]
    [InlineData("k=uniform(0,x)", "'x' is not a number")]
    [InlineData("xi=normal(0,1)", "no parameter 'xi'. The parameters are: location, scale, k")]
    [InlineData("scale=uniform(-2,-1)", "no mass in the range of scale")]
    [InlineData("scale=normal(-10,1)", "no mass in the range of scale")]
    public void A_prior_that_cannot_be_used_is_named(string prior, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Fits.Of(Fits.Example("llano"), Fits.Options("gev", "gml", prior))).Message);

    [Fact]
    public void A_prior_is_never_passed_over_in_silence()
    {
        Sample llano = Fits.Example("llano");
        Assert.Equal("--prior needs --method gml or bayes.", Assert.Throws<InputException>(() => Fits.Of(llano, Fits.Options("gev", "ml", "k=normal(0,1)"))).Message);
        Assert.Contains("'location:year' is not estimated", Fits.Of(llano, Fits.Options("gev", "gml", "location:year=normal(0,1)")).Reason);
        Assert.Contains("needs a --prior", Fits.Of(llano, Fits.Options("gumbel", "gml")).Reason);
        Assert.Contains("edge of the prior", Fits.Of(llano, Fits.Options("gev", "gml", "k=uniform(-0.2,0.2)")).Reason);
    }

    private static Sample EvenGev() => Sample.Of([.. Enumerable.Range(0, 40).Select(i => 100 + (300 * (Math.Pow(-Math.Log((i + 0.5) / 40), -0.1) - 1)))]);
}
