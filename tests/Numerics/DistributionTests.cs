namespace Tailfit.Numerics.Tests;

// Expected values are the textbook closed forms of the GEV, logistic and log-logistic laws.
public class DistributionTests
{
    [Theory]
    [InlineData(-0.4)]
    [InlineData(1e-9)]
    [InlineData(0.2)]
    public void The_CDF_and_density_follow_from_the_quantile_function(double k)
    {
        IDistribution gev = QuantileOnly.Gev.Create(0, 1, k);
        foreach (double p in new[] { 1e-12, 1e-4, 0.3, 0.5 })
        {
            Near.Relative(p, gev.Cdf(gev.Quantile(p)), 1e-12);
            Near.Relative(p, gev.Survival(gev.UpperQuantile(p)), 1e-12);
            Near.Relative(Special.Log1p(-p), gev.LogCdf(gev.UpperQuantile(p)), 1e-12);
            Near.Relative(p * Math.Pow(-Math.Log(p), 1 - k), gev.Density(gev.Quantile(p)), 1e-9);
        }
    }

    [Theory]
    [InlineData(-0.99)]
    [InlineData(-0.3)]
    [InlineData(0.5)]
    public void L_moments_follow_from_the_quantile_function(double k)
    {
        double gamma = MathNet.Numerics.SpecialFunctions.Gamma(1 + k), two = 1 - Math.Pow(2, -k);
        Near.Relative(
            [5 + (2 * (1 - gamma) / k), 2 * two * gamma / k, (2 * (1 - Math.Pow(3, -k)) / two) - 3],
            QuantileOnly.Gev.Create(5, 2, k).LMoments(3),
            1e-10);
    }

    [Fact]
    public void The_logistic_has_its_moments_and_TL_moments()
    {
        IDistribution logistic = QuantileOnly.Logistic.Create(3, 2);
        (double mean, double variance, double skewness, double kurtosis) = logistic.Moments();
        Near.Absolute([3, 4 * Math.PI * Math.PI / 3, 0, 4.2], [mean, variance, skewness, kurtosis], 1e-12);
        Near.Absolute([3, 1, 0, 1.0 / 12], logistic.LMoments(4, new(1, 1)), 1e-13);
    }

    [Fact]
    public void Moments_that_do_not_exist_are_NaN()
    {
        Moments moments = QuantileOnly.LogLogistic.Create(1, 2.5).Moments();
        double angle = Math.PI / 2.5;
        Near.Relative((2 * angle / Math.Sin(2 * angle)) - Math.Pow(angle / Math.Sin(angle), 2), moments.Variance, 1e-11);
        Assert.True(double.IsNaN(moments.Skewness));
        Assert.All(QuantileOnly.LogLogistic.Create(1, 0.8).LMoments(2), value => Assert.True(double.IsNaN(value)));
    }

    [Fact]
    public void Tail_exponents_are_read_from_the_quantile_function()
    {
        static double[] Of(QuantileFunction quantile)
        {
            TailExponents tails = Family.FromQuantile("f", "F", [], quantile).Create().TailExponents;
            return [tails.Lower, tails.Upper];
        }

        Near.Absolute([0, 0], Of((p, _) => Math.Exp(StandardNormal.Quantile(p))), 0);
        Near.Absolute([1, 0], Of((p, _) => 3 - p.LogUpper), 0);
        Near.Absolute([1, -0.3], Of((p, _) => Math.Pow(1 - p.Lower, -0.3)), 1e-4);
    }

    [Fact]
    public void Values_outside_the_support_are_handled_once()
    {
        IDistribution bounded = QuantileOnly.Gev.Create(0, 1, 0.5);
        Assert.Equal(new Interval(double.NegativeInfinity, 2), bounded.Support);
        Assert.Equal([1, 0, 0, 0, 2], [bounded.Cdf(3), bounded.Survival(3), bounded.Density(3), bounded.Density(2), bounded.Quantile(1)]);
        Assert.Equal(double.NegativeInfinity, bounded.LogLikelihood([0, 1, 3]));
        Assert.Throws<ArgumentOutOfRangeException>(() => bounded.Quantile(1.5));
        Assert.Throws<ArgumentOutOfRangeException>(() => bounded.Cdf(double.NaN));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    [InlineData(21)]
    public void Span_forms_agree_with_the_scalar_ones(int n)
    {
        IDistribution gev = QuantileOnly.Gev.Create(0, 1, -0.2);
        double[] p = [.. Enumerable.Range(1, n).Select(i => i / (n + 1.0))], x = new double[n], back = new double[n];
        gev.Quantile(p, x);
        gev.Cdf(x, back);
        Assert.Equal(p.Select(gev.Quantile), x);
        Near.Relative(p, back, 1e-14);
        Near.Relative(x.Sum(gev.LogDensity), gev.LogLikelihood(x), 1e-14);
    }

    [Fact]
    public void Censored_units_enter_the_likelihood_with_their_counts()
    {
        Sample sample = Sample.Of([0], [CensoredGroup.Above(Math.Log(3), 5), CensoredGroup.Below(0, 2), new(0, Math.Log(4))]);
        Near.Relative((6 * Math.Log(0.25)) + (2 * Math.Log(0.5)) + Math.Log(0.3), QuantileOnly.Logistic.Create(0, 1).LogLikelihood(sample), 1e-11);
    }
}
