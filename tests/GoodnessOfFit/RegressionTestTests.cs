using System.Numerics.Tensors;
using static Tailfit.GoodnessOfFit.Tests.Bundled;

namespace Tailfit.GoodnessOfFit.Tests;

// Unless a test says otherwise, expected values are those of Coronel-Brizio (1994), chapters 1 and 2, recomputed apart from
// this code in high precision.
public class RegressionTestTests
{
    private static readonly string[] Ids = ["gls2", "gls3", "gls23", "ols2", "ols3", "ols23"];
    private static readonly IDistribution GumbelMin = Loaded.GetFamily("gumbel-min").Create(0, 1);

    private static double[] Means(int n) => new OrderStatistics(n).Means(GumbelMin.Quantile);

    [Theory]
    [InlineData("springs", "gumbel-min", 1.7000924, 0.14054592, 1.8406383, 0.59749898, 0.0013701565, 0.59886914,
        0.19228, 0.70774, 0.39839)]
    [InlineData("springs", "logistic", 0.0072415502, 0.10748803, 0.11472958, 0.018330132, 0.060256311, 0.078586443,
        0.93218, 0.74302, 0.94425)]
    [InlineData("earthquakes", "gumbel-min", 4.2526889, 4.7765007, 9.0291896, 8.6486145, 0.64329399, 9.2919085,
        0.039188, 0.028851, 0.010948)]
    [InlineData("earthquakes", "logistic", 0.0017758416, 11.252564, 11.25434, 0.022039657, 11.67028, 11.69232,
        0.96639, 0.00079513, 0.0035987)]
    [InlineData("waves", "gumbel-min", 38.505614, 11.663806, 50.16942, 11.265853, 2.1945474, 13.460401,
        5.4596e-10, 0.00063728, 1.276e-11)]
    [InlineData("waves", "logistic", 4.2659625, 0.040223322, 4.3061859, 6.9852745, 0.043209402, 7.0284839,
        0.038883, 0.84104, 0.11612)]
    [InlineData("waves", "gumbel", 0.027017658, 0.037237977, 0.064255634, 0.0021545427, 0.020613728, 0.022768271,
        0.86944, 0.84698, 0.96838)]
    public void The_statistics_are_those_recomputed(string data, string family, params double[] expected)
    {
        FittedModel model = Fit(family, "lmom", Examples.Load(data));
        Near.Relative(expected.AsSpan(..6), Array.ConvertAll(Ids, model.Statistic), 1e-6);
        Near.Relative(expected.AsSpan(6), Array.ConvertAll(Ids[..3], id => model.Run(id, PValueMethod.Asymptotic).PValue.Value), 1e-4);

        FittedModel moved = Fit(family, "lmom", model.Sample.Standardize(-1e6, 1e9));
        Near.Relative(expected.AsSpan(..6), Array.ConvertAll(Ids, moved.Statistic), 1e-6);
    }

    // The source's t is the OLS statistic times ψ′ψ / (n h), where h approximates the variance ψ′Vψ / n.
    [Theory]
    [InlineData("springs", 1.1456965, 0.0039800654)]
    [InlineData("earthquakes", 8.4452193, 1.207628)]
    [InlineData("waves", 11.560483, 4.3547069)]
    public void The_modified_OLS_statistics_are_multiples_of_ours(string data, double quadratic, double cubic)
    {
        FittedModel model = Fit("gumbel-min", "lmom", Examples.Load(data));
        int n = model.Sample.Values.Length;
        double[] means = Means(n);
        double[][] unit = RegressionTest.Contrasts(means, vector => vector);
        double SquaredLength(int degree) =>
            Math.Pow(unit[degree].Zip(means, (weight, mean) => weight * Math.Pow(mean, degree)).Sum(), 2);
        Near.Relative(quadratic, model.Statistic("ols2") * SquaredLength(2) / (n * 15.67 * Math.Exp(-8.824 / Math.Sqrt(n))), 1e-6);
        Near.Relative(cubic, model.Statistic("ols3") * SquaredLength(3) / (n * 168.71 * Math.Exp(-12 / Math.Cbrt(n))), 1e-6);
    }

    [Fact]
    public void Order_statistics_have_their_exact_covariances() => Near.Absolute(
        [
            1.64493407, 0.58991519, 0.317160954, 0.189673848, 0.109013276, 0.649073177, 0.352670386, 0.2122671, 0.122578289,
            0.405982915, 0.246767306, 0.143587421, 0.308497482, 0.182025348, 0.284864459,
        ],
        [.. OrderCovariance.Exact(GumbelMin, Means(5)).SelectMany((row, i) => row.Skip(i))],
        1e-8);

    // The sum of the order statistics is that of the sample, whose variance is n σ².
    [Theory]
    [InlineData("gumbel", 100, 0.0, 1.0)]
    [InlineData("normal", 15, 0.0, 1.0)]
    [InlineData("gpa", 12, 0.0, 1.0, -0.3)]
    [InlineData("uniform", 7, 0.0, 1.0)]
    public void The_covariances_sum_to_n_variances(string family, int n, params double[] parameters)
    {
        IDistribution member = Loaded.GetFamily(family).Create(parameters);
        double[][] covariance = OrderCovariance.Exact(member, new OrderStatistics(n).Means(member.Quantile));
        Near.Relative(n * member.Moments().Variance, covariance.Sum(row => row.Sum()), 1e-9);
    }

    [Fact]
    public void The_large_sample_route_gives_nearly_the_exact_contrasts()
    {
        double[] means = Means(100);
        double[][] covariance = OrderCovariance.Exact(GumbelMin, means);
        double[][] exact = RegressionTest.Contrasts(means, OrderCovariance.Inverse(GumbelMin, means));
        double[][] quick = RegressionTest.Contrasts(means, OrderCovariance.LargeSampleInverse(GumbelMin, means));
        double Covariance(double[] a, double[] b) => covariance.Select((row, i) => a[i] * TensorPrimitives.Dot<double>(row, b)).Sum();
        foreach (int degree in new[] { 2, 3 })
        {
            Near.Absolute(1, Covariance(exact[degree], exact[degree]), 1e-9);
            Near.Absolute(1, Covariance(quick[degree], quick[degree]), 0.1);
            Assert.InRange(Covariance(exact[degree], quick[degree]) / Math.Sqrt(Covariance(quick[degree], quick[degree])), 0.99, 1);
        }

        Assert.InRange(Exact("gumbel-min", "lmom", 3000, 0, 1).Statistic("gls23"), 0, 0.2);
    }

    // Tables 2.2-2.4 as printed, at n = 20 and the levels 0.5, 0.25, 0.1 and 0.05. They come from 10,000 samples.
    [Theory]
    [InlineData("gls2", 0.47, 1.34, 2.69, 3.89)]
    [InlineData("gls3", 0.46, 1.28, 2.51, 3.49)]
    [InlineData("gls23", 1.39, 2.64, 4.29, 5.81)]
    public void Simulated_points_match_the_printed_tables(string test, params double[] printed) =>
        new PercentagePointsRequest(test) { Family = "gumbel-min", N = 20, Levels = [0.5, 0.25, 0.1, 0.05] }
            .Table(Seeded.Cases(10_000, 100_000)).MatchesPrinted(printed);

    [Theory]
    [InlineData(
        "logistic",
        new[] { 0.0, -1.28986813, 0.0, 0.0, -8.29581943, 0.0,
            0.0, -3.28986813, 0.0, 0.0, -13.8174462, 0.0 },
        new[] { 1.42995604, 14.5979387, 329.196486, 8.65858587, 93.5955617, 2159.16795, 3.28986813, 34.6343435, 791.085965 },
        new[] { 2.70239168, 0.0, 2.72937208, 2.72937208, 2.70239168 },
        new[] { 87.4152744, 87.7944636, 88.045212 })]
    [InlineData(
        "gumbel-min",
        new[] { -0.422784335, -1.08409775, 0.615957269, -2.23841964, -2.47481809, 3.39363612,
            0.577215665, -0.468140477, 2.61595727, -4.71323773, 4.31245416, 6.39363612 },
        new[] { 1.64493407, 8.39188088, 88.9158297, 2.97638889, 15.6679287, 168.715231, 1.64493407, 8.39188088, 88.9158297 },
        new[] { 1.86703422, -1.02046409, 1.89747126, 2.9028303, 0.86167517 },
        new[] { 55.2661002, 53.5608824, 52.7017205 })]
    public void The_asymptotic_constants_are_those_recomputed(
        string family, double[] polynomials, double[] forms, double[] omega, double[] efficiency)
    {
        var constants = new RegressionConstants(Loaded.GetFamily(family).Create(0, 1));
        Near.Absolute(polynomials,
            [.. constants.GlsPolynomials.Skip(1).Concat(constants.OlsPolynomials.Skip(1)).SelectMany(p => p.SkipLast(1))], 1e-6);
        Near.Relative(
            forms, [.. constants.GlsInformation.Skip(1), .. constants.OlsCovariance.Select((row, j) => row[j]).Skip(1),
                .. constants.OlsNorms.Skip(1)], 1e-7);
        Near.Absolute(
            omega, [constants.Omega[2][2], constants.Omega[2][3], constants.Omega[3][3], constants.OlsLimitWeights.Larger,
                constants.OlsLimitWeights.Smaller], 1e-6);
        Near.Absolute(efficiency, [.. constants.Efficiency.Skip(1).Select(share => 100 * share)], 1e-5);
    }

    [Fact]
    public void What_the_theory_does_not_cover_is_refused_with_a_reason()
    {
        Sample wind = Examples.Load("wind");
        Assert.Contains("location-scale", Fit("gev", "lmom", wind).Run("gls2").Reason);
        Assert.NotNull(Fit("gev", "ml", wind, new FitOptions { Fixed = Named("k", -0.2) }).Run("ols2", replicates: 9).PValue);
        Assert.Contains("finite variance", Fit("gev", "ml", wind, new FitOptions { Fixed = Named("k", -0.6) }).Run("ols2").Reason);
        Assert.Contains("complete data", Fit("gumbel", "ml", Sample.SmallestOf(wind.Values[..30], 50)).Run("gls23").Reason);
        Assert.Equal("bootstrap", Fit("gumbel", "lmom", wind).Run("ols23", PValueMethod.Asymptotic, 9).PMethod);
        Assert.Throws<InputException>(() => new RegressionConstants(Loaded.GetFamily("exponential").Create(0, 1)));
    }
}
