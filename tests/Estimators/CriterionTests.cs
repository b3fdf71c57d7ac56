using static Tailfit.Estimators.Tests.Plain;

namespace Tailfit.Estimators.Tests;

public class CriterionTests
{
    // SciPy's Nelder-Mead on each criterion written out from its definition, with SciPy's beta distribution for the scores.
    [Theory]
    [InlineData("starship", false, 11.34502, 5.6983942, 0.015524638)]
    [InlineData("ls", false, 11.26062, 5.6899221, 0.0050577999)]
    [InlineData("lad", false, 11.298148, 5.6399806, -0.0033731979)]
    [InlineData("ls", true, 11.148513, 5.7833769, -0.039877623)]
    [InlineData("lad", true, 11.318043, 5.8401134, -0.011037779)]
    [InlineData("ls-median", false, 11.255388, 5.7054197, -0.010901741)]
    [InlineData("lad-median", false, 11.331006, 5.6917395, -0.010181765)]
    public void Agrees_with_a_direct_search(string method, bool approximate, double location, double scale, double k) =>
        Near.Absolute(
        [location, scale, k],
            Best(method, QuantileOnly.Gev, Examples.Load("waves"), new() { ApproximateScores = approximate }).Parameters, 2e-6);

    // SciPy's Nelder-Mead, as above.
    [Fact]
    public void Spacings_agree_with_a_direct_search()
    {
        Sample wire = Examples.Load("wire").Map(x => x / 1e4);
        Near.Absolute([7.4709987, 3.3262929, -0.19828079], Best("mps", QuantileOnly.Gev, wire).Parameters, 2e-6);
        Near.Absolute([7.4422244, 3.3830259, -0.25706018],
            Best("mps", QuantileOnly.Gev, Sample.SmallestOf(wire.Values[..25], 35)).Parameters, 2e-6);
    }

    // Cheng and Amin (1983): each end moves out by the mean spacing.
    [Fact]
    public void Spacings_of_the_uniform_have_their_closed_form() =>
        Near.Absolute([0.5, 9.5], Best("mps", Uniform, Sample.Of(2, 3, 3.0001, 7, 8)).Parameters, 1e-6);

    [Fact]
    public void Spacings_fit_where_the_likelihood_is_unbounded()
    {
        Sample tied = Sample.Of([.. Enumerable.Repeat(1.0, 30), .. Enumerable.Repeat(2.0, 9), 3, 3, 3, 4, 6, 9]);
        foreach (Sample sample in new[] { Examples.Load("aircon"), tied })
        {
            Assert.Equal(FitStatus.NoSolution, Fit("ml", Weibull3, sample).Status);
            Assert.InRange(Best("mps", Weibull3, sample).Parameters[0], 0, sample.Values[0]);
        }
    }

    [Fact]
    public void Ties_do_not_shift_the_fit_by_spacings()
    {
        FitOutcome outcome = Fit("mps", Normal, Sample.Of(1, 1, 2, 2, 2, 2, 2, 3, 3));
        Near.Absolute(2, outcome.Best.Parameters[0], 1e-7);
        Assert.Equal(1, outcome.Diagnostics["tieResolution"]);
    }

    [Theory]
    [InlineData("ls")]
    [InlineData("lad")]
    public void Recovers_a_member_from_its_own_scores(string method)
    {
        IDistribution parent = Weibull3.Create(3, 2, 1.7);
        Sample sample = Sample.Of(new OrderStatistics(12).Means(parent.Quantile));
        Near.Relative(parent.Parameters, Best(method, Weibull3, sample).Parameters, 1e-7);
        Near.Relative(parent.Parameters, Best(method, Weibull3, sample, Fix(("location", 3))).Parameters, 1e-7);
        Near.Relative(parent.Parameters, Best(method, Weibull3, sample, Fix(("scale", 2))).Parameters, 1e-7);
    }

    [Theory]
    [InlineData("ls")]
    [InlineData("lad-median")]
    [InlineData("mps")]
    [InlineData("starship")]
    public void A_runaway_is_no_fit(string method)
    {
        // Skewed further to the left than any Weibull distribution.
        Sample sample = Sample.Of([.. Enumerable.Range(1, 30).Select(i => -Math.Pow(-Math.Log(i / 31.0), 1.2))]);
        FitOutcome outcome = Fit(method, Weibull3, sample);
        Assert.Equal(FitStatus.NoSolution, outcome.Status);
        Assert.Contains("as shape", outcome.Reason);
    }
}
