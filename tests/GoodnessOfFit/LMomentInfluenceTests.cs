using static Tailfit.GoodnessOfFit.Tests.Bundled;

namespace Tailfit.GoodnessOfFit.Tests;

public class LMomentInfluenceTests
{
    private static double[] UpperTriangle(FittedModel model)
    {
        Covariance covariance = LMomentInfluence.Covariance(model);
        Assert.Null(covariance.Reason);
        return [.. covariance.Matrix.SelectMany((row, i) => row.Skip(i)).Select(entry => entry * model.Sample.Count)];
    }

    // Bartholomew (1995), table 3.1, recomputed by quadrature in high precision.
    [Theory]
    [InlineData(-0.4, 4.11047604516, 1.05043546449, 1.35003034377, 1.21836738665, -0.476225440093, 1.78633113491)]
    [InlineData(0.0, 3.1205677372, 0.0, 0.186945834315, 0.710131866304, 0.0, 0.289868133696)]
    [InlineData(0.2, 3.21619197278, -0.541904171162, 0.300471479015, 0.841198512279, 0.216420783302, 0.456592010742)]
    public void The_generalized_logistic_has_the_published_covariance(double k, params double[] expected)
    {
        Near.Absolute(expected, UpperTriangle(Exact("glo", "lmom", 10, 0, 1, k)), 1e-7);
        double[] units = [1e-12, 1e-12, 1e-6, 1e-12, 1e-6, 1];
        Near.Absolute(
            expected, [.. UpperTriangle(Exact("glo", "lmom", 10, 50, 1e-6, k)).Zip(units, (entry, unit) => entry / unit)], 1e-7);
    }

    // Bartholomew (1995), section 3.6.1: the location is l1 − l3, so three L-moments give two parameters.
    [Fact]
    public void A_fitter_may_match_more_L_moments_than_it_has_parameters() =>
        Near.Absolute([3, 0, 4 - (Math.PI * Math.PI / 3)], UpperTriangle(Exact("logistic", "lmom", 10, 0, 1)), 1e-8);

    // The scale is then the mean, whose variance is scale²/n.
    [Fact]
    public void A_fixed_parameter_has_no_variance()
    {
        FittedModel model = Exact("exponential", "lmom", 10, 5, 3);
        Near.Absolute([0, 0, 9], UpperTriangle(model with { Options = new FitOptions { Fixed = Named("location", 5) } }), 1e-7);
    }

    [Fact]
    public void A_family_of_logarithms_has_the_covariance_of_their_family() => Near.Absolute(
        UpperTriangle(Exact("pearson3", "lmom", 10, 3, 0.4, 0.8)), UpperTriangle(
            Exact("log-pearson3", "lmom", 10, 3, 0.4, 0.8)), 1e-6);

    // For the Cauchy law the TL(1, 1) mean has the influence function 6 ∫ u(1 − u) π/sin²(πu) du; its variance is from mpmath.
    [Fact]
    public void Trimming_tames_a_tail_without_a_mean()
    {
        IFamily cauchy = Family.FromQuantile("cauchy", "Cauchy", [Parameter.Location()], (p, v) =>
            v[0] + (p.Lower < 0.5 ? -1 / double.TanPi(p.Lower) : 1 / double.TanPi(p.Upper)));
        var model = new FittedModel(cauchy, new TrimmedMeanFitter(), FitOptions.Default, Sample.Of(1, 2, 3), cauchy.Create(0));
        Near.Relative(6.8655036848, UpperTriangle(model)[0], 1e-7);
    }

    // The spread of 400 refits has a relative error of 3.5%. Each lambda family has other solutions, which must not be followed.
    // The parents are far from where two solutions merge, since no linear theory holds there.
    [Theory]
    [InlineData("gld", "lmom", 10.0, 0.1, 0.04, 0.5)]
    [InlineData("gld-fkml", "tlmom", 10.0, 0.1, 0.3, -0.6)]
    [InlineData("kappa", "lmom", 10.0, 3.0, 0.1, 0.4)]
    public void Standard_errors_match_the_spread_of_refits(string family, string method, params double[] parameters)
    {
        FittedModel model = Exact(family, method, 4000, parameters);
        var resampler = new Resampler(model.Sample);
        double[][] refits = Replicates.Run(400, new SimulationOptions { Threads = 1 }, random => model.Fitter
            .Fit(model.Family, resampler.Draw(model.Distribution, random), model.Options)
                .Solutions.Select(fit => fit.Parameters.ToArray())
            .MinBy(fit => Math.Abs(fit[2] - parameters[2]) + Math.Abs(fit[3] - parameters[3])));
        Near.Relative(
            [.. parameters.Select((truth, k) => Math.Sqrt(refits.Average(fit => Math.Pow(fit[k] - truth, 2))))],
            [.. LMomentInfluence.Covariance(model).Matrix.Select((row, k) => Math.Sqrt(row[k]))],
            0.13);
    }

    [Fact]
    public void An_infinite_variance_is_withheld() =>
        Assert.Contains("no finite variance", LMomentInfluence.Covariance(Exact("gev", "lmom", 10, 0, 1, -0.5)).Reason);

    private sealed class TrimmedMeanFitter() : LMomentFitter(null, trimmed: true)
    {
        protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> lmoments, Sample sample, FitOptions options) =>
            Solution(family, lmoments[0]);
    }
}
