using static Tailfit.Lambda.Tests.Lambdas;

namespace Tailfit.Lambda.Tests;

/// <summary>The limits of the families, what lies beyond them, and the system that passes from one family to another.</summary>
public class ReachTests
{
    // Karian and Dudewicz (2003), eq. 14 to 17, inverted in 40-digit arithmetic.
    [Theory]
    [InlineData("trees", new[] { 1.35222636912, 16.7462404398, 1.62955829497, 4.54293473164 })]
    [InlineData("twins", new[] { -0.0540660660334, 10.6763341281, 10.5136133211, 10.1632151713 })]
    public void The_generalized_beta_has_the_published_fits(string data, double[] expected) =>
        Near.Relative(expected, Assert.Single(Fit("gbd", "moments", Examples.Load(data)).Solutions).Parameters, 1e-10);

    [Fact]
    public void The_extended_system_says_which_family_it_took()
    {
        Sample trees = Examples.Load("trees");
        FitOutcome lambda = Fit("egld", "moments", trees), beta = Match("egld", "moments", [0.5, 0.125, 0, 1.5]);
        Assert.Equal(("gld", 4, SelectionRule.Coverage), (lambda.Best.Family.Id, lambda.Solutions.Count, lambda.SelectedBy));
        Assert.Equal("gld", Fit("egld", "lmom", trees).Best.Family.Id);

        // These are the moments of the arcsine distribution, Beta(1/2, 1/2).
        Assert.Equal("gbd", beta.Best.Family.Id);
        Near.Absolute([0, 1, -0.5, -0.5], beta.Best.Parameters, 1e-14);
        Assert.Contains("the fit is a gbd", Assert.Single(beta.Warnings), StringComparison.Ordinal);
        Assert.Equal(FitStatus.NoSolution, Match("egld", "moments", [0, 1, 2, 4]).Status);
    }

    // The symmetric members have their least kurtosis, 1.7526, and least τ4, −0.0102, at an exponent near 1.45.
    [Theory]
    [InlineData("gld", "moments", new[] { 0, 1, 0, 1.5 },
        "kurtosis = 1.5 lies below its reach, which begins near 1.75 at skewness = 0. Try gbd,")]
    [InlineData("gld-fkml", "lmom", new[] { 0, 1, 0, -0.1 },
        "t4 = -0.1 lies below its reach, which begins near -0.0102 at t3 = 0.")]
    [InlineData("gbd", "moments", new[] { 0, 1, 0, 5.0 },
        "gamma line, where its reach ends (3 at skewness = 0). Try gld or gld-fkml,")]
    [InlineData("gld", "moments", new[] { 0, 1, 0, 0.0 }, "the normal's kurtosis is 3")]
    [InlineData("gld", "moments", new[] { 0, -1, 0, 3.0 }, "variance = -1, and it must be positive")]
    [InlineData("gld", "lmom", new[] { 0, 1, 1.2, 0.5 }, "t3 strictly between -1 and 1")]
    [InlineData("gld", "percentile", new[] { 0, 1, 1, 1.2 }, "rho4 strictly between 0 and 1")]
    [InlineData("fpld", "lmom", new[] { 0, 1, 0, 0.12, 0.3 }, "t5 = 0.3 lies above its reach")]
    [InlineData("fpld", "pwm", new[] { 1, 0.4, 0.3, 0.2, 0.1 }, "must be positive")]
    [InlineData("fpld", "moments", new[] { 0, 1, 0, 3.0 }, "needs 5 targets")]
    public void A_miss_says_where_the_statistics_lie(string family, string method, double[] targets, string reason) =>
        Assert.Contains(reason, Match(family, method, targets).Reason, StringComparison.Ordinal);

    [Fact]
    public void A_bootstrap_gets_the_short_reason() => Assert.Equal(
        "gld has no fit by moments: no member has skewness = 0 and kurtosis = 1.5.",
        Match("gld", "moments", [0, 1, 0, 1.5], Options with { Start = Create("gld", 0, 1, 1, 1) }).Reason);

    [Theory]
    [InlineData("fpld", new[] { 2, 3, 1, 0, 0.0 })]
    [InlineData("fpld", new[] { 2, 3, 1, 0, -0.15 })]
    [InlineData("fpld", new[] { 2, 3, -1, 2.5, 0 })]
    [InlineData("fpld", new[] { 2, 3, 0, 0, 0.0 })]
    [InlineData("fpld", new[] { 2, 3, 0.4, 0, 0.3 })]
    [InlineData("gld-fkml", new[] { 2, 3, 0, 0.0 })]
    [InlineData("gld-fkml", new[] { 2, 3, 1, 1.0 })]
    [InlineData("gld-fkml", new[] { 2, 3, 2, 2.0 })]
    [InlineData("gld", new[] { 2, 3, 1, 1.0 })]
    [InlineData("gld", new[] { 2, 3, 2, 2.0 })]
    [InlineData("gld", new[] { 2, 3, 0, 0.4 })]
    [InlineData("gld", new[] { 2, -3, -0.15, 0 })]
    public void Members_on_a_limit_are_found(string family, double[] parameters)
    {
        IDistribution member = Create(family, parameters);
        (double mean, double variance, double skewness, double kurtosis) = member.Moments();
        FitOutcome byLMoments = Match(family, "lmom", member.LMoments(parameters.Length));
        FitOutcome byMoments =
            Match(family, "moments", [mean, variance, skewness, kurtosis, .. RecoveryTests.HigherMoments(member)]);
        Assert.All([byLMoments, byMoments], outcome => Assert.Contains(
            outcome.Solutions, found =>
                found.Parameters.ToArray().Zip(parameters).All(pair => Math.Abs(pair.First - pair.Second) < 1e-6)));
    }

    [Theory]
    [InlineData("gld")]
    [InlineData("fpld")]
    public void The_uniform_and_the_logistic_are_matched_although_their_parameters_are_singular(string family)
    {
        FitOutcome[] uniform =
            [Match(family, "lmom", [0.5, 1.0 / 6, 0, 0, 0]), Match(family, "moments", [0.5, 1.0 / 12, 0, 1.8, 0])];
        FitOutcome[] logistic =
            [Match(family, "lmom", [0, 1, 0, 1.0 / 6, 0]), Match(family, "moments", [0, Math.PI * Math.PI / 3, 0, 4.2, 0])];
        Assert.All(uniform, outcome => Near.Absolute(0.9, outcome.Best.Quantile(0.9), 1e-7));
        Assert.All(logistic, outcome => Near.Relative(Math.Log(999), outcome.Best.Quantile(0.999), 1e-9));
    }

    [Fact]
    public void Percentiles_need_nine_values_that_are_not_tied()
    {
        Assert.Contains(
            "at least 9 values", Fit("gld", "percentile", Sample.Of(1, 2, 3, 4, 5, 6, 7, 8)).Reason, StringComparison.Ordinal);
        Assert.Equal(FitStatus.NoSolution, Fit("gld", "percentile", Sample.Of(1, 2, 3, 5, 5, 5, 5, 5, 5, 5)).Status);
    }
}
