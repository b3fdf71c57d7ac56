using System.Text.Json.Nodes;
using static Tailfit.ExtremeValue.Tests.Bundle;

namespace Tailfit.ExtremeValue.Tests;

public class MatchingTests
{
    public static TheoryData<string> PeerSets => Keys("lmom");

    public static TheoryData<string> IceSets => Keys("ice");

    public static TheoryData<string> CovarianceShapes => Keys("glo_covariance");

    [Theory]
    [MemberData(nameof(PeerSets))]
    public void L_moment_fits_agree_with_R_and_match_the_sample_to_full_precision(string name)
    {
        Sample sample = Examples.Load(name);
        foreach ((string family, JsonNode peer) in Fits["lmom"][name].AsObject())
        {
            FitOutcome outcome = Fit(family, "lmom", sample);
            int order = outcome.Estimates().Length;
            foreach ((double expected, double actual) in peer["parameters"].ParametersOf(family).Zip(outcome.Estimates()))
            {
                Near.Absolute(expected, actual, 2e-5 * Math.Max(1, Math.Abs(expected)), family);
            }

            Near.Relative(SampleStatistics.LMoments(sample.Values, order), outcome.Best.LMoments(order), 1e-12, family);
        }
    }

    // The floods of Asquith (2007), recomputed in high precision.
    [Fact]
    public void Kappa_fits_the_Llano_floods() => Near.Relative(
        [-2600.1337092, 2702.33605146, 0.136714066692, 2.82602788926],
        Fit("kappa", "lmom", Examples.Load("llano")).Estimates(), 1e-10);

    [Theory]
    [InlineData("wind")]
    [InlineData("waves")]
    public void The_GEV_shape_solves_its_equation_exactly(string name) =>
        Near.Relative(
            Fits["frechet"][name]["gev_lmoments"].ParametersOf("gev"), Fit("gev", "lmom", Examples.Load(name)).Estimates(), 1e-10);

    [Theory]
    [MemberData(nameof(IceSets))]
    public void Glo_fits_the_ice_data(string set)
    {
        Sample sample = Examples.Load("ice", set);
        Near.Relative(Fits["ice"][set]["glo_lmoments"].ParametersOf("glo"), Fit("glo", "lmom", sample).Estimates(), 1e-10);
        Near.Relative(Fits["ice"][set]["glo_moments"].ParametersOf("glo"), Fit("glo", "moments", sample).Estimates(), 1e-10);
    }

    [Theory]
    [MemberData(nameof(CovarianceShapes))]
    public void The_glo_covariance_is_Table_3_1_of_Bartholomew(string shape)
    {
        IReadOnlyList<IReadOnlyList<double>> c =
            GloCovariance(double.Parse(shape, System.Globalization.CultureInfo.InvariantCulture)).Matrix;
        double[] scaled = [c[0][0] / 4, c[0][1] / 4, c[0][2] / 2, c[1][1] / 4, c[1][2] / 2, c[2][2]];
        Near.Absolute(Fits["glo_covariance"][shape].Numbers(), [.. scaled.Select(entry => 5 * entry)], 1e-10);
    }

    [Fact]
    public void The_glo_covariance_follows_a_fixed_shape_and_is_withheld_without_a_variance()
    {
        // With k = 0 known the estimates are l1 and l2, whose variances are π²/3 and 4 − π²/3.
        IReadOnlyList<IReadOnlyList<double>> c = GloCovariance(0, Fix(("k", 0))).Matrix;
        Near.Absolute([Math.PI * Math.PI / 3, 4 - (Math.PI * Math.PI / 3), 0], [c[0][0] * 5 / 4, c[1][1] * 5 / 4, c[2][2]], 1e-13);
        Assert.Contains("no variance", GloCovariance(-0.5).Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("gev", new double[] { -0.95, -0.8, -0.3, -1e-9, 0, 1e-12, 0.05, 0.6, 0.9, 4 })]
    [InlineData("gev-min", new double[] { -0.3, 0, 0.4 })]
    [InlineData("glo", new double[] { -0.9, -0.3, -1e-7, 0, 0.05, 0.31 })]
    [InlineData("gpa", new double[] { -0.9, -0.3, 0, 1e-8, 1, 6 })]
    [InlineData("frechet", new double[] { 1.2, 3.5, 50 })]
    [InlineData("frechet-min", new double[] { 1.2, 3.5, 50 })]
    [InlineData("weibull3", new double[] { 0.3, 1, 3.6, 50 })]
    [InlineData("weibull", new double[] { 0.2, 1, 3.6, 2000 })]
    [InlineData("gumbel", new double[] { 0.0 })]
    [InlineData("gumbel-min", new double[] { 0.0 })]
    public void A_members_own_statistics_give_it_back(string family, double[] shapes)
    {
        foreach (double shape in shapes)
        {
            double[] truth =
                family == "weibull" ? [2, shape] : family.StartsWith("gumbel", StringComparison.Ordinal) ? [5, 2] : [5, 2, shape];
            IDistribution member = Member(family, truth);
            (double mean, double variance, double skewness, _) = member.Moments();
            string shapeName = member.Family.Parameters[^1].Name;
            List<FitOptions> choices = [FitOptions.Default];
            if (shapeName != "scale")
            {
                choices.Add(Fix((shapeName, shape)));
            }

            if (family is "gpa" or "frechet" or "frechet-min" or "weibull3")
            {
                choices.AddRange(Fix(("location", 5)), Fix(("location", 5), (shapeName, shape)));
            }

            foreach (FitOptions options in choices)
            {
                double tolerance = 1e-11 * Math.Max(1, shape);
                Near.Absolute(truth, Match(family, "lmom", member.LMoments(3), options).Estimates(), tolerance, $"{member}");
                if (double.IsFinite(skewness))
                {
                    Near.Absolute(
                        truth, Match(family, "moments", [mean, variance, skewness], options).Estimates(), tolerance, $"{member}");
                }
            }
        }
    }

    [Fact]
    public void Kappa_is_found_or_refused_with_a_reason_all_over_its_region()
    {
        for (double t3 = -0.95; t3 < 0.96; t3 += 0.1)
        {
            double logistic = (1 + (5 * t3 * t3)) / 6, least = ((5 * t3 * t3) - 1) / 4;
            foreach (double height in new[] { 1e-4, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 1 - 1e-9, 1 })
            {
                double[] targets = [10, 2, t3, least + (height * (logistic - least))];
                FitOutcome outcome = Match("kappa", "lmom", targets);
                if (outcome.Status != FitStatus.Ok && height <= 0.1)
                {
                    outcome.Refuses(FitStatus.NoSolution, "too large to compute with");
                    continue;
                }

                Assert.True(outcome.Estimates()[3] >= -1);
                Near.Absolute(targets.AsSpan(1), outcome.Best.LMoments(4).AsSpan(1), 1e-10, $"{outcome.Best}");
            }
        }
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1e-9, -1e-9)]
    [InlineData(-0.2, 0)]
    [InlineData(0, 1)]
    [InlineData(0.2, -1)]
    public void Kappa_passes_through_its_special_cases(double k, double h) =>
        Near.Absolute([5, 2, k, h], Match("kappa", "lmom", Member("kappa", 5, 2, k, h).LMoments(4)).Estimates(), 1e-11);

    [Theory]
    [InlineData(5, 4, 1, 0.3)]
    [InlineData(-0.5, 2, 1, 0)]
    [InlineData(3, 0.4, 0, 0)]
    [InlineData(0, 0, 3, 0.2)]
    public void Wakeby_comes_back_with_a_free_or_a_known_location(double alpha, double beta, double gamma, double delta)
    {
        double[] truth = [7, alpha, beta, gamma, delta], targets = Member("wakeby", truth).LMoments(5);
        Near.Absolute(truth, Match("wakeby", "lmom", targets).Estimates(), 1e-10);
        Near.Absolute(truth, Match("wakeby", "lmom", targets[..4], Fix(("location", 7))).Estimates(), 1e-10);
    }

    [Fact]
    public void No_other_family_stands_in_for_one_without_a_fit()
    {
        Fit("wakeby", "lmom", Examples.Load("llano"), new() { Catalog = Bundle.Catalog })
            .Refuses(FitStatus.NoSolution, "wakeby has no fit", "Try kappa");
        Match("kappa", "lmom", [0, 1, 0.45, 0.6])
            .Refuses(FitStatus.NoSolution, "above the generalized logistic line (0.3354 at t3 = 0.45)");
        Match("kappa", "lmom", [0, 1, 0, -0.3]).Refuses(FitStatus.NoSolution, "the least that any distribution has");
        Fit("frechet", "lmom", Examples.Load("waves")).Refuses(FitStatus.NoSolution, "above 0.1699", "gumbel or gev");
        Fit("frechet-min", "moments", Examples.Load("waves")).Refuses(FitStatus.NoSolution, "below -1.14", "gumbel-min or gev-min");
        Match("weibull3", "lmom", [0, 1, -0.2]).Refuses(FitStatus.NoSolution, "above -0.1699", "gumbel-min or gev-min");
    }

    [Fact]
    public void Requests_that_the_statistics_cannot_serve_are_refused()
    {
        Sample wind = Examples.Load("wind");
        foreach (string family in new[] { "gev", "gev-min", "glo", "gpa", "weibull3", "frechet", "kappa", "wakeby" })
        {
            Fit(family, "lmom", Sample.Of(0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.7)).Refuses(FitStatus.NoSolution, "all its values but one");
        }

        Fit("weibull", "lmom", Sample.Of(-1, -2, 3, 9)).Refuses(FitStatus.NotApplicable, "2 values below 0 rule out weibull");
        Fit("weibull", "lmom", Sample.Of(0, 0, 0, 9)).Refuses(FitStatus.NoSolution, "too large");
        Fit("gpa", "lmom", wind, Fix(("location", 22.7))).Refuses(FitStatus.NotApplicable, "1 value below 22.7 rules out gpa");
        Fit("gev", "lmom", wind, Fix(("location", 20))).Refuses(FitStatus.NotApplicable, "only a shape or a bound");
        Fit("gev", "lmom", wind, Fix(("k", -1.5))).Refuses(FitStatus.NoSolution, "no mean");
        Fit("glo", "moments", wind, Fix(("k", 0.6))).Refuses(FitStatus.NoSolution, "no variance");
        Fit("gev", "lmom", Sample.Of(3, 4)).Refuses(FitStatus.NotApplicable, "at least 3 values");
        Match("weibull", "moments", [-1, 1]).Refuses(FitStatus.NoSolution, "must lie above the bound, 0");
        Match("gev", "moments", [1, 0, 1]).Refuses(FitStatus.NoSolution, "must be positive");
        Match("gev", "moments", [1, 1]).Refuses(FitStatus.NotApplicable, "needs 3 targets");
    }

    private static Covariance GloCovariance(double k, FitOptions options = null)
    {
        var fitter = (ICovarianceSource)Fitter("glo", "lmom");
        return fitter.Covariance(
            new(Family("glo"), fitter, options ?? FitOptions.Default, Sample.Of(1, 2, 3, 4, 5), Member("glo", 3, 2, k)));
    }
}
