using System.Text.Json.Nodes;
using static Tailfit.ExtremeValue.Tests.Bundle;

namespace Tailfit.ExtremeValue.Tests;

public class DistributionTests
{
    private const double Accuracy = 1e-12;

    public static TheoryData<int> Members => [.. Enumerable.Range(0, HighPrecision["tails"].AsArray().Count)];

    [Theory]
    [MemberData(nameof(Members))]
    public void Scalar_and_vector_forms_agree_with_high_precision_in_both_tails(int index)
    {
        JsonNode row = HighPrecision["tails"][index];
        IDistribution member = MemberOf(row);
        double[] lower = new double[1], upper = new double[1], result = new double[1];
        foreach (double[] point in row["values"].AsArray().Select(Bundle.Numbers))
        {
            (double tail, double x, double logDensity) = (Math.Abs(point[0]), point[1], point[4]);
            Probability p = point[0] < 0 ? Probability.FromUpper(tail) : Probability.FromLower(tail);
            string what = $"{member} at {point[0]}";
            Near.Relative(x, member.Quantile(p), Accuracy, what);
            if (point[0] > 0)
            {
                member.Quantile([tail], result);
                Near.Relative(x, result[0], Accuracy, what);
            }

            // Next to a finite end point, one rounding of x moves the tail by more than the accuracy sought.
            double tolerance = Accuracy + (4.5e-16 * Math.Abs(x) * Math.Exp(logDensity) / tail);
            member.Tails([x], lower, upper);
            member.LogDensity([x], result);
            Near.Relative([point[2], point[3], point[2], point[3]],
                [member.Cdf(x), member.Survival(x), lower[0], upper[0]], tolerance, what);
            Near.Absolute([logDensity, logDensity], [member.LogDensity(x), result[0]], tolerance, what);
            Near.Relative(-logDensity, Math.Log(member.QuantileDensity(new(point[2], point[3]))), Accuracy, what);
            var exact = new Probability(point[2], point[3]);
            Near.Relative([exact.LogLower, exact.LogUpper], [member.LogCdf(x), member.LogSurvival(x)], tolerance, what);
        }
    }

    [Theory]
    [MemberData(nameof(Members))]
    public void Closed_forms_agree_with_those_derived_from_the_quantile_function(int index)
    {
        IDistribution member = MemberOf(HighPrecision["tails"][index]);
        IDistribution derived = Numerics.Family.FromQuantile("plain", "Plain", [], (p, _) => member.Quantile(p)).Create();
        Assert.Equal(member.TailExponents.HasMoment(2), double.IsFinite(member.Moments().Variance));
        if (member.TailExponents.HasMoment(2))
        {
            Near.Absolute(derived.LMoments(6), member.LMoments(6), 1e-9 * Math.Max(1, member.LMoments(2)[1]), $"{member}");
            Near.Relative(derived.LMoments(2), member.LMoments(2), 1e-9 + (1e-13 / Math.Abs(member.Moments().Mean)), $"{member}");
            Near.Absolute(derived.LMoments(4).AsSpan(2), member.LMoments(4).AsSpan(2), 1e-9, $"{member}");
            Near.Absolute(derived.LMoments(3, new(0, 2)), member.LMoments(3, new(0, 2)), 1e-9, $"{member}");
            Near.Relative(derived.Moments().Variance, member.Moments().Variance, 1e-7, $"{member}");
        }

        if (member.TailExponents.HasMoment(4))
        {
            Near.Absolute(derived.Moments().Skewness, member.Moments().Skewness, 1e-7, $"{member}");
        }
    }

    [Theory]
    [MemberData(nameof(Members))]
    public void Arguments_at_the_limits_of_doubles_give_no_NaN(int index)
    {
        IDistribution member = MemberOf(HighPrecision["tails"][index]);
        (double least, double most) = member.Support;
        double[] x =
            [-1.7e308, -1e200, -1e4, 5e-324, 1e4, 1e200, 1.7e308, least, most, Math.BitIncrement(least), Math.BitDecrement(most)];
        double[] result = new double[1];
        foreach (double value in x)
        {
            member.Cdf([value], result);
            Assert.InRange(result[0], 0, 1);
            Assert.InRange(member.Survival(value), 0, 1);
            member.LogDensity([value], result);
            Assert.All([result[0], member.LogDensity(value), member.LogCdf(value), member.LogSurvival(value)],
                log => Assert.False(double.IsNaN(log), $"{member} at {value}"));
        }
    }

    [Fact]
    public void Moments_keep_their_digits_through_shape_zero()
    {
        foreach (JsonNode row in HighPrecision["moments"].AsArray())
        {
            (double mean, double variance, double skewness, double kurtosis) = MemberOf(row).Moments();
            double[] expected = row["values"].Numbers();
            Near.Absolute([expected[0], expected[1]], [mean, variance], 1e-13, $"{MemberOf(row)}");
            Near.Absolute(expected[2], skewness, 1e-19 + (Accuracy * Math.Abs(skewness)), $"{MemberOf(row)}");
            Near.Relative(expected[3], kurtosis, 1e-11, $"{MemberOf(row)}");
        }
    }

    [Fact]
    public void Kappa_L_moments_keep_their_digits_through_both_zeros()
    {
        foreach (JsonNode row in HighPrecision["lmoments"].AsArray())
        {
            Near.Absolute(row["values"].Numbers(), MemberOf(row).LMoments(4), Accuracy, $"{MemberOf(row)}");
        }
    }

    [Fact]
    public void Log_tails_go_on_where_the_tails_underflow()
    {
        Assert.Equal(-2000, Member("gumbel", 0, 1).LogSurvival(2000));
        Assert.Equal(-2000, Member("gumbel-min", 0, 1).LogCdf(-2000));
        Assert.Equal(-2000, Member("glo", 0, 1, 0).LogCdf(-2000));
        Near.Relative(-1e6, Member("weibull", 1, 2).LogSurvival(1000), 1e-14);
        Near.Relative(-2000, Member("kappa", 0, 1, 0, -1).LogCdf(-2000), 1e-14);
    }

    [Fact]
    public void Supports_and_tails_follow_the_stated_conventions()
    {
        Assert.Equal(new Interval(double.NegativeInfinity, 3), Member("frechet-min", 3, 2, 4).Support);
        Assert.Equal(new TailExponents(-0.25, 0), Member("frechet-min", 3, 2, 4).TailExponents);
        Assert.Equal(new Interval(-1, double.PositiveInfinity), Member("gev-min", 3, 2, 0.5).Support);
        Assert.Equal(new Interval(3, 7), Member("gpa", 3, 2, 0.5).Support);
        Assert.Equal(new TailExponents(0.5, -0.5), Member("glo", 3, 2, -0.5).TailExponents);
        Assert.Equal(new Interval(1, 7), Member("wakeby", 1, 4, 2, 2, -0.5).Support);
        Near.Relative(0.5, Member("gpa", 3, 2, 0.2).Density(3), 1e-13);
        Assert.Equal([new("ξ", 0.2)], Family("gev").DerivedParameters(Member("gev", 0, 1, -0.2)));
    }

    [Theory]
    [InlineData(-2, 1, 1, 0.2)]
    [InlineData(1, 1, -0.1, 0.2)]
    [InlineData(0, 0, 0, 0)]
    [InlineData(-0.5, -1, 1, 0.2)]
    public void A_Wakeby_whose_quantile_function_falls_is_refused(double alpha, double beta, double gamma, double delta) =>
        Assert.Null(Family("wakeby").TryCreate([0, alpha, beta, gamma, delta]));

    private static IDistribution MemberOf(JsonNode row) => Member((string)row["family"], row["parameters"].Numbers());
}
