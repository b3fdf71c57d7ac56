using static Tailfit.GoodnessOfFit.Tests.Bundled;

namespace Tailfit.GoodnessOfFit.Tests;

public class ShapeTestTests
{
    // The ice sets of Bartholomew (1995), with both tests of section 6.2 recomputed apart from this code.
    [Theory]
    [InlineData("CDAT2", -0.519262382478, 0.603577782023, 0.245168712549, 0.620497670079)]
    [InlineData("CDAT4", -1.43067306982, 0.15252393486, 2.39207527262, 0.121951639936)]
    [InlineData("CDAT8", -2.23777614608, 0.0252356567224, 5.85291915794, 0.0155512341226)]
    [InlineData("CDAT9", -1.5911594475, 0.11157369663, 2.1768918295, 0.140097143767)]
    [InlineData("CDAT12", -1.16349961203, 0.244626855444, 0.916326046193, 0.338441485272)]
    [InlineData("CDAT13", -0.786834515466, 0.431378745569, 0.495445318905, 0.481508275375)]
    [InlineData("CDAT14", 0.342510651855, 0.73196662921, 0.141601033447, 0.70669452779)]
    [InlineData("CDAT19", -1.91565169933, 0.055409444258, 4.13474333995, 0.0420114377913)]
    [InlineData("CDAT23", -3.34733618662, 0.000815921947015, 11.4901568841, 0.000699657309475)]
    public void The_ice_sets_have_their_statistics_whatever_the_method(
        string set, double z, double pOfZ, double ratio, double pOfRatio)
    {
        foreach (string method in new[] { "lmom", "ml" })
        {
            FittedModel model = Fit("glo", method, Examples.Load("ice", set));
            TestResult byZ = model.Run("shape-z", PValueMethod.Asymptotic), byRatio = model.Run("shape-lr", PValueMethod.Asymptotic);
            Near.Relative([z, pOfZ, ratio, pOfRatio],
                [byZ.Statistic.Value, byZ.PValue.Value, byRatio.Statistic.Value, byRatio.PValue.Value], 1e-7);
            Near.Relative(pOfZ / 2, (z < 0 ? byZ.PLess : byZ.PGreater).Value, 1e-7);
            Near.Relative(pOfRatio / 2, (z < 0 ? byRatio.PLess : byRatio.PGreater).Value, 1e-7);
        }
    }

    // Hosking, Wallis and Wood (1985) give 0.5633/n as the variance of the estimate at the Gumbel distribution.
    [Fact]
    public void The_Gumbel_within_the_GEV_has_its_own_variance()
    {
        FittedModel model = Fit("gev", "lmom", Examples.Load("wind"));
        Near.Relative(model.Distribution.Parameters[2] * Math.Sqrt(50 / 0.5633), model.Statistic("shape-z"), 1e-4);
    }

    // Replicates from the fitted k would put the observed statistic in their middle, and never reject.
    [Theory]
    [InlineData("shape-z")]
    [InlineData("shape-lr")]
    public void Replicates_are_drawn_at_k_zero(string test)
    {
        TestResult result = Fit("glo", "lmom", Examples.Load("ice", "CDAT23")).Run(test, PValueMethod.Bootstrap, 199);
        Assert.InRange(result.PValue.Value, 0, 0.03);
        Assert.InRange(result.PLess.Value, 0, 0.02);
        Assert.InRange(result.PGreater.Value, 0.98, 1);
    }

    [Fact]
    public void Censored_data_go_to_the_likelihood_ratio_and_other_families_are_refused()
    {
        FittedModel censored = Fit("gev", "ml", Sample.SmallestOf(Examples.Load("wind").Values[..40], 50));
        Assert.Contains("Use shape-lr", censored.Run("shape-z").Reason);
        Assert.NotNull(censored.Run("shape-lr", replicates: 19).PValue);
        Assert.Contains("gumbel is not one", Fit("gumbel", "lmom", Examples.Load("wind")).Run("shape-z").Reason);
    }

    // The 5% points of the normal distribution and of χ²(1).
    [Theory]
    [InlineData("shape-z", 1.6448536)]
    [InlineData("shape-lr", 3.8414588)]
    public void The_limits_are_tabulated(string test, double expected) =>
        Near.Absolute([expected], new PercentagePointsRequest(test) { Family = "glo", Levels = [0.05] }.Table().Values(), 1e-7);
}
