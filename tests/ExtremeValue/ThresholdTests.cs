using System.Text.Json.Nodes;
using static Tailfit.ExtremeValue.Tests.Bundle;

namespace Tailfit.ExtremeValue.Tests;

/// <summary>The examples of Bartholomew (1995) and Coronel-Brizio (1994), recomputed in high precision.</summary>
public class ThresholdTests
{
    public static TheoryData<string> IceSets => Keys("ice");

    public static TheoryData<string> WeibullSets => Keys("weibull");

    [Theory]
    [MemberData(nameof(IceSets))]
    public void Glo_reaches_the_maximum_on_the_ice_data(string set) =>
        AssertMaximum(Fits["ice"][set]["glo_ml"], "glo", Examples.Load("ice", set));

    [Theory]
    [MemberData(nameof(WeibullSets))]
    public void Weibull3_has_the_interior_maximum_or_none(string name)
    {
        JsonNode expected = Fits["weibull"][name]["ml"];
        Sample sample = Examples.Load(name);
        AssertMaximum(expected["fit"], "weibull3", sample);
        AssertMaximum(expected["gumbel_min_limit"], "gumbel-min", sample);
        Near.Relative((double)expected["delta"]["Delta"], Fit("weibull3", "ml", sample).Diagnostics["delta"], 1e-10);
    }

    [Theory]
    [InlineData("wind")]
    [InlineData("waves")]
    public void The_GEV_and_its_special_cases_fit_wind_and_waves(string name)
    {
        JsonNode expected = Fits["frechet"][name];
        Sample sample = Examples.Load(name);
        AssertMaximum(expected["gev_ml"], "gev", sample);
        AssertMaximum(expected["gumbel_ml"], "gumbel", sample);
        AssertMaximum(expected["frechet_minima"]["fit"], "frechet-min", sample);
        Near.Relative((double)expected["frechet_maxima"]["delta"]["Delta"], Fit("frechet", "ml", sample).Diagnostics["delta"], 1e-10);
        Near.Relative(
            (double)expected["frechet_minima"]["delta"]["Delta"], Fit("frechet-min", "ml", sample).Diagnostics["delta"], 1e-10);
    }

    [Fact]
    public void Frechet_fits_the_wind_as_maxima_and_its_negatives_as_minima()
    {
        Sample wind = Examples.Load("wind");
        Near.Relative([16.0388686204, 12.0559192995, 2.38035232557], Fit("frechet", "ml", wind).Estimates(), 1e-10);
        Near.Relative(
            [-16.0388686204, 12.0559192995, 2.38035232557], Fit("frechet-min", "ml", wind.Standardize(0, -1)).Estimates(), 1e-10);
    }

    [Fact]
    public void A_missing_maximum_says_which_way_the_likelihood_goes()
    {
        Fit("weibull3", "ml", Examples.Load("aircon")).Refuses(FitStatus.NoSolution, "unbounded", "smallest value, 12", "mps");
        Fit("weibull3", "ml", Examples.Load("artificial")).Refuses(FitStatus.NoSolution, "-10.5049", "Gumbel limit", "gumbel-min");
        Fit("frechet", "ml", Examples.Load("waves")).Refuses(FitStatus.NoSolution, "-164.866", "Gumbel limit", "Use gumbel or gev");
        Fit("gev-min", "ml", Examples.Load("aircon")).Refuses(FitStatus.NoSolution, "lower end point nears the smallest value, 12");
        Fit("gev", "ml", Examples.Load("aircon").Standardize(0, -1))
            .Refuses(FitStatus.NoSolution, "upper end point nears the largest value, -12");
    }

    [Theory]
    [MemberData(nameof(WeibullSets))]
    public void Both_correlation_methods_agree_on_both_kinds_of_score(string name)
    {
        JsonNode expected = Fits["weibull"][name];
        foreach (string scores in new[] { "exact", "H" })
        {
            var options = new FitOptions { ApproximateScores = scores == "H" };
            foreach ((string method, string key) in new[] { ("maxcorr-shape", "method_A"), ("maxcorr", "method_B") })
            {
                FitOutcome outcome = Fit("weibull3", method, Examples.Load(name), options);
                JsonNode fit = expected[key][scores], criterion = expected["criterion"][scores];
                Near.Relative((double)(fit?["R2"] ?? criterion["R2_limit"]), outcome.Diagnostics["r2"], 1e-11);
                if (method == "maxcorr")
                {
                    Near.Relative((double)criterion["D"], outcome.Diagnostics["d"], 1e-9);
                }

                if (fit is null)
                {
                    outcome.Refuses(FitStatus.NoSolution, "gumbel-min limit");
                }
                else
                {
                    Near.Relative(fit.ParametersOf("weibull3"), outcome.Estimates(), 1e-8, $"{method} on {scores}");
                }
            }
        }
    }

    [Theory]
    [InlineData("ml", -48.4513883391)]
    [InlineData("maxcorr", 0.971318357945)]
    [InlineData("maxcorr-shape", 0.973615200259)]
    public void A_traced_curve_peaks_at_the_fit(string method, double peak)
    {
        var fitter = (ICriterionCurveSource)Fitter("weibull3", method);
        Curve curve = fitter.Trace(Family("weibull3"), Examples.Load("springs"), FitOptions.Default);
        double[] fit = Fit("weibull3", method, Examples.Load("springs")).Estimates();
        Near.Relative(method == "maxcorr-shape" ? fit[2] : 117 - fit[0], curve.ChosenX.Value, 1e-9);
        Assert.Equal(curve.X.Order(), curve.X);
        Assert.InRange(curve.X.Zip(curve.Y).MinBy(point => Math.Abs(point.First - curve.ChosenX.Value)).Second, peak - 2e-3, peak);
        Assert.Null(fitter.Trace(Family("weibull3"), Examples.Load("glass-46").Map(x => -Math.Exp(8 * x), false), FitOptions.Default).ChosenX);
        Assert.Null(fitter.Trace(Family("weibull3"), Sample.Of(1, 1, 1), FitOptions.Default));
    }

    // The 30 smallest of 41 module lifetimes; the expected values maximize equation 5.2 of Coronel-Brizio, corrected.
    [Fact]
    public void Type_II_censored_lifetimes_give_the_same_fit_as_their_logarithms()
    {
        Sample times = Sample.SmallestOf(Examples.Load("module").Values[..30], 41), logs = times.Map(Math.Log);
        FitOutcome gumbel = Fit("gumbel-min", "ml", logs);
        Near.Relative([3.74647256, 0.727142626, -52.5132068], [.. gumbel.Estimates(), gumbel.Best.LogLikelihood(logs)], 2e-9);
        Near.Relative([Math.Exp(3.74647256), 1 / 0.727142626], Fit("weibull", "ml", times).Estimates(), 1e-8);
    }

    private static void AssertMaximum(JsonNode expected, string family, Sample sample)
    {
        FitOutcome outcome = Fit(family, "ml", sample);
        if (expected is null)
        {
            outcome.Refuses(FitStatus.NoSolution, $"{family} has no maximum-likelihood fit");
            return;
        }

        Near.Relative(expected.ParametersOf(family), outcome.Estimates(), 1e-9, family);
        Near.Relative((double)expected["loglik"], outcome.Best.LogLikelihood(sample), 1e-10, family);
    }
}
