using static Tailfit.Lambda.Tests.Lambdas;

namespace Tailfit.Lambda.Tests;

public class DistributionTests
{
    // Karian and Dudewicz (2003), eq. 3 to 6, in 90-digit arithmetic (mpmath).
    [Theory]
    [InlineData(1, 1e-05, 1e-05, 0.0, 3.2897542568222313e-10, 0.0, 4.199855418105326)]
    [InlineData(-1, -1e-09, -3e-09, 2.000000008e-09, 1.3869604533417142e-17, 1.1475417260636864, 5.727094277751803)]
    [InlineData(1, 0.0625, 0.3, 0.17194570135746606, 0.05203262717713465, 0.45957292605118305, 2.7631826156109747)]
    [InlineData(1, 569, 0.7, -0.5864809081527348, 0.07354727850804557, 0.4570655314847878, 2.750894792037609)]
    [InlineData(1, 3000, 9000, 0.00022212349244322922, 0.00022214202397911257, 22.324762969222746, 2250.136370220528)]
    [InlineData(1, 2000000.0, 0.001, -0.999000499001249, 1.2599834962321345e-06, 127.22282663716328, 85272.40845071622)]
    [InlineData(-1, -0.2495, -0.1, -0.22133392553112738, 0.28918570242467334, -4.91849922800099, 5870.96135100106)]
    [InlineData(-1, -0.24, 12, -1.2388663967611335, 0.08068540510876797, -12.998195059480318, 2417.50510032618)]
    [InlineData(1, 19.5, 18, -0.0038510911424903724, 0.05201219612191305, -0.06526112716171263, 9.736669043162722)]
    public void Moments_keep_their_digits(
        double scale, double a, double b, double mean, double variance, double skewness, double kurtosis)
    {
        Moments moments = Create("gld", 0, scale, a, b).Moments();
        Near.Absolute(mean, moments.Mean, 1e-15 + (1e-13 * Math.Abs(mean)));
        Near.Absolute(skewness, moments.Skewness, 1e-12 * (1 + Math.Abs(skewness)));
        Near.Relative([variance, kurtosis], [moments.Variance, moments.Kurtosis], 1e-12);
    }

    // The expectations of order statistics that define TL-moments, as beta functions in 90-digit arithmetic (mpmath).
    [Theory]
    [InlineData(1e-09, -0.3, 0, 0,
        new[] { 0.4285714295714286, 1.3403361337037816, 0.1775223503877939, 0.24982192215271776, 0.0944491014787039 })]
    [InlineData(569, 0.7, 0, 0,
        new[] { 0.5864809081527348, 0.21786799622707514, 0.08109394150110878, 0.022440222956540735, 0.009062899389467872 })]
    [InlineData(-1.5, -1.5, 1, 1, new[] { 0.0, 6.4, 0.0, 0.6944444444444444, 0.0 })]
    [InlineData(4.5, -2.7, 0, 2,
        new[] { 3.116083916083918, 5.133470451117514, 1.3398345043268067, 1.7168418617510208, 2.123855509727296 })]
    [InlineData(-3.2, 0.4, 3, 1,
        new[] { -3.0751138839374144, 3.8653008551905623, -0.9881308693367793, 1.0769554253509694, -1.1820947952236047 })]
    public void Trimmed_moments_match_their_definition(double a, double b, int lower, int upper, double[] expected) =>
        Near.Absolute(expected, Create("gld-fkml", 0, 1, a, b).LMoments(5, new Trim(lower, upper)), 2e-14);

    // The regularized incomplete beta function in 90-digit arithmetic (mpmath): both tails at x.
    [Theory]
    [InlineData(1.5, 4.5, 1e-09, 9.162153427438173e-22, 1.0)]
    [InlineData(1.5, 4.5, 0.99, 0.9999999998699712, 1.3002878835533207e-10)]
    [InlineData(-0.9, -0.5, 0.25, 0.7785683068933731, 0.22143169310662691)]
    [InlineData(10.5, 10.25, 0.4, 0.157026184736377, 0.842973815263623)]
    [InlineData(2, 50000, 0.0005, 0.9999999953303012, 4.669698869992223e-09)]
    [InlineData(300, 700, 0.25, 0.00015934446139485492, 0.9998406555386051)]
    public void The_generalized_beta_is_accurate_in_both_tails(double beta3, double beta4, double x, double lower, double upper)
    {
        IDistribution beta = Create("gbd", 0, 1, beta3, beta4);
        Near.Relative([lower, upper], [beta.Cdf(x), beta.Survival(x)], 2e-11);
        Near.Relative(x, beta.Quantile(new Probability(lower, upper)), 1e-11);
    }

    [Theory]
    [InlineData("gld", new[] { 0, 1, 569, 0.7 })]
    [InlineData("gld", new[] { 0, 1, 50.0, 60 })]
    [InlineData("gld", new[] { 0, -1, -0.3, 5.3 })]
    [InlineData("gld", new[] { 0, 1e-12, 1e-12, 3e-12 })]
    [InlineData("gld", new[] { 0, -1, -6.0, -9 })]
    [InlineData("gld-fkml", new[] { 1e6, 1, 0, -0.2 })]
    [InlineData("gld-fkml", new[] { 0, 1, 1.05, 3 })]
    [InlineData("fpld", new[] { 0, 1, 1, -5, 2.5 })]
    [InlineData("fpld", new[] { 0, 1, -0.999999, 0.8, -2 })]
    public void The_cdf_inverts_the_quantile_to_rounding(string family, double[] parameters)
    {
        IDistribution member = Create(family, parameters);
        double[] x = [.. Enumerable.Range(-300, 601).Select(i => member.Quantile(Probability.FromLogit(i * 0.0973)))];
        double[] lower = new double[x.Length], upper = new double[x.Length];
        member.Tails(x, lower, upper);
        for (int i = 0; i < x.Length; i++)
        {
            Assert.Equal(new Probability(lower[i], upper[i]), member.Tails(x[i]));

            // Either x comes back to its last digits, or the probability does.
            var p = new Probability(lower[i], upper[i]);
            Assert.True(
                Math.Abs(member.Quantile(p) - x[i]) <= 4e-15 * Math.Abs(x[i]) || Math.Abs(p.Logit - ((i - 300) * 0.0973)) < 1e-12,
                $"{member} at {i}: {p}");
        }
    }

    [Fact]
    public void Log_forms_go_on_where_the_tail_underflows()
    {
        // With both exponents 0 the FKML form is the logistic distribution.
        IDistribution logistic = Create("gld-fkml", 0, 1, 0, 0);
        Near.Relative(
            [-5000, -5000, -1e12], [logistic.LogCdf(-5000), logistic.LogDensity(5000), logistic.LogSurvival(1e12)], 1e-14);
    }

    [Theory]
    [InlineData("gld", new[] { 0, 1, 6.7, 0.12 }, 1, 0.12)]
    [InlineData("gld", new[] { 0, 1, 0, 3.0 }, 1, 3)]
    [InlineData("gld", new[] { 0, -1, -0.3, 6 }, -0.3, 1)]
    [InlineData("gld", new[] { 0, -1, -1.0, 1 }, -1, 2)]
    [InlineData("gld-fkml", new[] { 0, 1, 0, -0.5 }, 0, -0.5)]
    [InlineData("fpld", new[] { 0, 1, -1, 2.5, -4 }, 2.5, 1)]
    public void The_far_term_caps_a_tail_exponent_at_one(string family, double[] parameters, double lower, double upper) =>
        Assert.Equal(new TailExponents(lower, upper), Create(family, parameters).TailExponents);

    [Fact]
    public void The_density_at_a_hard_end_is_that_of_the_far_term()
    {
        IDistribution member = Create("gld-fkml", 0, 4, 1.01, 1);
        Near.Relative([4, 2], [member.Density(member.Support.Lower), Create("gld-fkml", 0, 4, 1, 1).Density(0.25)], 1e-14);
    }

    [Fact]
    public void A_gld_is_valid_just_where_its_quantile_function_increases()
    {
        var random = new RandomSource();
        for (int i = 0; i < 400; i++)
        {
            double a = (3 * random.NextUniform()) - 1.5, b = (10 * random.NextUniform()) - 2, scale = i % 2 == 0 ? 1 : -1;
            (a, b) = i % 4 < 2 ? (a, b) : (b, a);
            bool increases = Enumerable.Range(-2000, 4001).Select(j => Probability.FromLogit(Math.Sinh(j / 280.0)))
                .All(p => scale * ((a * Math.Pow(p.Lower, a) * p.Upper) + (b * Math.Pow(p.Upper, b) * p.Lower)) >= 0);
            Assert.True(
                increases == (Lambdas.Catalog.GetFamily("gld").TryCreate([0, scale, a, b]) is not null), $"{scale}, {a}, {b}");
        }

        Assert.Throws<InputException>(() => Create("gld", 0, 1, 0, 0));
        Assert.Throws<InputException>(() => Create("gld", 0, 0, 1, 1));
    }

    // With both exponents 0 the FKML is the logistic law, and with both 1 the uniform law from −1 to 1.
    [Fact]
    public void Censored_units_have_the_likelihood_of_their_ranges()
    {
        static double Logistic(double x) => 1 / (1 + Math.Exp(-x));
        CensoredGroup[] groups = [CensoredGroup.Below(-30, 2), CensoredGroup.Above(700, 3), .. Enumerable.Range(-35, 70).Select(i => new CensoredGroup(i / 10.0, (i + 3) / 10.0, 1))];
        double expected = (2 * Math.Log(Logistic(-30))) - (3 * 700) + groups[2..].Sum(group => Math.Log(Logistic(group.Upper) - Logistic(group.Lower)));
        Near.Relative(expected, Create("gld-fkml", 0, 1, 0, 0).LogLikelihood(Sample.Of([], groups)), 1e-13);

        IDistribution uniform = Create("gld-fkml", 0, 1, 1, 1);
        Near.Relative(Math.Log(0.5 * 0.25 * 0.75), uniform.LogLikelihood(Sample.Of([0], [new(0.5, 4, 1), new(-3, 0.5, 1), CensoredGroup.Below(2, 1)])), 1e-13);
        Assert.Equal(double.NegativeInfinity, uniform.LogLikelihood(Sample.Of([0], [CensoredGroup.Above(1.5, 1)])));
    }
}
