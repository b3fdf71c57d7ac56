using static Tailfit.Estimators.Tests.Plain;

namespace Tailfit.Estimators.Tests;

public class MatchingTests
{
    private static readonly IFamily Tukey = Family.FromQuantile(
        "plain-tukey", "Tukey lambda", [Parameter.Location(), Parameter.Scale(), Parameter.Shape("lambda", Interval.All)],
        (p, v) => v[0] + (v[1] * (Special.BoxCox(v[2], p.LogLower) - Special.BoxCox(v[2], p.LogUpper))));

    // The exact solution of the t3 equation, in 60-digit arithmetic.
    [Theory]
    [InlineData("lmom")]
    [InlineData("pwm")]
    public void Matches_the_l_moments_of_the_wind_data(string method) => Near.Relative(
        [28.1918358158, 5.36269818786, -0.344486621124], Best(method, QuantileOnly.Gev, Examples.Load("wind")).Parameters, 1e-10);

    // The data of Bartholomew (1995); the moment fit recomputed in 60-digit arithmetic.
    [Fact]
    public void Matches_the_moments_of_ice_data() => Near.Relative(
        [117.753061709, 17.6453767527, -0.0105421176434], Best("moments", Glo, Examples.Load("ice", "CDAT2")).Parameters, 1e-9);

    [Theory]
    [InlineData(-1.5)]
    [InlineData(-0.9)]
    [InlineData(0.2)]
    public void Recovers_a_member_from_its_trimmed_l_moments(double k)
    {
        IDistribution parent = Gpa.Create(5, 2, k);
        FitOutcome outcome = Match("tlmom", Gpa, parent.LMoments(3, new(0, 2)), new() { Trim = new(0, 2) });
        Near.Relative(parent.Parameters, outcome.Best.Parameters, 1e-8);
    }

    [Fact]
    public void Matches_given_probability_weighted_moments() =>
        Near.Absolute([0, 1], Match("pwm", Uniform, [1 / 2.0, 1 / 3.0]).Best.Parameters, 1e-12);

    // τ4 = (λ − 1)(λ − 2) / ((λ + 3)(λ + 4)), which is 0 for the two uniform members and 1/6 at 0 and 5.
    [Fact]
    public void A_symmetric_family_is_matched_by_t4_with_both_roots()
    {
        FitOutcome outcome = Match("lmom", Tukey, [0, 1, 0.3, 1 / 6.0]);
        Near.Absolute([0, 5], [.. outcome.Solutions.Select(member => member.Parameters[2])], 1e-8);
        Near.Absolute(5, Match("lmom", Tukey, Tukey.Create(0, 1, 5).LMoments(6)).Best.Parameters[2], 1e-8);
        Assert.Contains("no member was found with t4 = -0.2", Match("lmom", Tukey, [0, 1, 0, -0.2]).Reason);
    }

    [Fact]
    public void Fixed_parameters_choose_the_equations()
    {
        Sample sample = Examples.Load("wind");
        double[] l = SampleStatistics.LMoments(sample.Values, 3);

        // Hosking and Wallis (1997): with a known bound ξ, k = (l1 − ξ)/l2 − 2 and the scale is (1 + k)(l1 − ξ).
        double k = ((l[0] - 20) / l[1]) - 2;
        Near.Relative([20, (1 + k) * (l[0] - 20), k], Best("lmom", Gpa, sample, Fix(("location", 20))).Parameters, 1e-9);
        Near.Relative([30, l[1]], Best("lmom", QuantileOnly.Logistic, sample, Fix(("location", 30))).Parameters, 1e-10);
        Near.Relative([l[0], 3], Best("lmom", QuantileOnly.Logistic, sample, Fix(("scale", 3))).Parameters, 1e-10);
        Near.Relative(-l[2], Best("lmom", Glo, sample, Fix(("scale", 3))).Parameters[2], 1e-9);
        Near.Relative(l[0] / l[1], Best("lmom", QuantileOnly.LogLogistic, sample).Parameters[1], 1e-9);
        Assert.Equal([1, 2], Best("moments", Normal, sample, Fix(("mean", 1), ("sd", 2))).Parameters.ToArray());
    }

    [Fact]
    public void Statistics_out_of_reach_have_no_solution()
    {
        Assert.Contains("t3 = -0.3; the nearest has t3 = -0.1699", Match("lmom", Weibull3, [0, 1, -0.3]).Reason);
        Assert.Contains("outside its support", Match("lmom", Weibull, [-5, 1]).Reason);
        Assert.Equal(FitStatus.NoSolution, Match("moments", SkewLogistic, [0, 1, 2.5]).Status);
    }

    private static FitOutcome Match(string method, IFamily family, double[] targets, FitOptions options = null) =>
        ((IStatisticsMatcher)Plain.Catalog.FindFitter(family, method)).Match(family, targets, options ?? FitOptions.Default);
}
