using static Tailfit.GoodnessOfFit.Tests.Bundled;

namespace Tailfit.GoodnessOfFit.Tests;

public class PercentagePointsTests
{
    private static readonly PercentagePointsRequest Gumbel = new("ad") { Family = "gumbel-min", Levels = [0.05] };

    // From 100,000 samples simulated apart from this code, with 10 of 20 units observed.
    [Fact]
    public void A_censored_sample_size_is_simulated()
    {
        PercentagePoints table = (Gumbel with { N = 20, CensoredFraction = 0.5 }).Table(3000);
        Assert.Equal(("ml", "bootstrap", 3000), (table.Method, table.PMethod, table.Replicates));
        Near.Absolute(0.297, table.Points[0].Value, 3.5 * table.Points[0].StandardError.Value);
        Assert.InRange(table.Points[0].StandardError.Value, 0.002, 0.012);
    }

    // The 5% point of D for 10 values from a known distribution, from scipy.stats.kstwo.
    [Fact]
    public void Known_parameters_give_the_classical_points()
    {
        var options = new FitOptions { Fixed = new Dictionary<string, double> { ["location"] = 2, ["scale"] = 3 } };
        PercentagePoint point = (Gumbel with { Test = "ks", Method = "ml", Options = options, N = 10 }).Table(3000).Points[0];
        Near.Absolute(0.40925, point.Value, 3.5 * point.StandardError.Value);
    }

    [Fact]
    public void An_assumed_shape_is_announced() =>
        Assert.Contains("k = ", Assert.Single((Gumbel with { Family = "gev" }).Table().Warnings));

    [Fact]
    public void A_request_that_cannot_be_met_says_why()
    {
        static string Refusal(PercentagePointsRequest request, int? replicates = null) =>
            Assert.Throws<InputException>(() => request.Table(replicates)).Message;
        Assert.Contains("--n", Refusal(Gumbel with { Test = "ks" }));
        Assert.Contains("--n", Refusal(Gumbel with { Test = "chi2" }));
        Assert.Contains("--n", Refusal(Gumbel with { Test = "ols2" }));
        Assert.Contains("--n", Refusal(new("mvn")));
        Assert.Contains("level 5 ", Refusal(Gumbel with { Levels = [5] }));
        Assert.Contains("resolves", Refusal(Gumbel with { Levels = [1e-9] }));
        Assert.Contains("--replicates", Refusal(Gumbel with { N = 10 }, replicates: 5));
        Assert.Contains("censored fraction is 1", Refusal(Gumbel with { CensoredFraction = 1 }));
        Assert.Contains("to censored data", Refusal(Gumbel with { Method = "lmom", CensoredFraction = 0.2 }));
        Assert.Contains("at least 2 values", Refusal(Gumbel with { N = 1 }));
        Assert.Contains("no parameter 'k'", Refusal(Gumbel with { Parameters = Named("k", 0) }));
        Assert.Contains("one value",
            Refusal(Gumbel with { Parameters = Named("scale", 1), Options = new FitOptions { Fixed = Named("scale", 2) } }));
    }
}
