using System.Globalization;
using CsCheck;
using static Tailfit.Classical.Tests.Fit;

namespace Tailfit.Classical.Tests;

public class DistributionTests
{
    [Fact]
    public void Both_tails_agree_with_high_precision_values()
    {
        static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        string[] lines = File.ReadAllLines(Path.Combine(Examples.Root, "tests", "Classical", "reference-points.csv"))[2..];
        Assert.NotEmpty(lines);
        Assert.All(lines, line =>
        {
            string[] cells = line.Split(',');
            IDistribution member = Member(cells[0], [.. cells[1].Split(' ').Select(Parse)]);
            (double p, double x, double tail, double logDensity) =
                (Parse(cells[3]), Parse(cells[4]), Parse(cells[5]), Parse(cells[6]));
            bool upper = cells[2] == "upper";
            Near.Relative(x, upper ? member.UpperQuantile(p) : member.Quantile(p), 1e-12, "quantile");

            // What a few roundings of x itself do to the tail. It matters only beside a bound that is not 0.
            double tolerance = 1e-12 + (1e-15 * Math.Abs(x) * Math.Exp(logDensity) / tail);
            Near.Relative(tail, upper ? member.Survival(x) : member.Cdf(x), tolerance, "tail");
            Near.Absolute(Math.Log(tail), upper ? member.LogSurvival(x) : member.LogCdf(x), tolerance, "log tail");
            Near.Absolute([logDensity, logDensity], [member.LogDensity(x), member.LogLikelihood([x])], tolerance, "log density");
        });
    }

    [Fact]
    public void The_gamma_quantile_inverts_the_tails_for_every_shape()
    {
        Seeded.Check(Gen.Select(Gen.Int[-6000, 6000], Gen.Int[-2600, 2600]), Seeded.Cases(20_000, 1_000_000), pair =>
        {
            double shape = Math.Pow(10, pair.Item1 / 1000.0), logit = Math.Pow(pair.Item2 / 100.0, 3) / 26;
            IDistribution gamma = Member("gamma", 1, shape);
            var p = Probability.FromLogit(logit);
            double x = gamma.Quantile(p);
            if (x > 1e-300)
            {
                double tolerance =
                    (2e-13 * (1 + (Math.Abs(logit) / 30))) + (1e-15 * x / gamma.QuantileDensity(p) / (p.Lower * p.Upper));
                Near.Absolute(logit, gamma.LogCdf(x) - gamma.LogSurvival(x), tolerance, $"{gamma}");
            }
        });
    }

    // The scalar form, which is held to high precision above, shares no series or step with the span form.
    [Theory]
    [InlineData("gamma")]
    [InlineData("pearson3")]
    [InlineData("log-pearson3")]
    public void Many_quantiles_at_once_equal_those_taken_singly(string family) =>
        Seeded.Check(Gen.Select(Gen.Int[-1500, 3500], Gen.Bool), Seeded.Cases(300, 30_000), pair =>
        {
            double shape = Math.Pow(10, pair.Item1 / 1000.0);
            IDistribution member = family == "gamma" ? Member(family, 1, shape) : Member(family, 1, 0.3, (pair.Item2 ? 2 : -2) / Math.Sqrt(shape));
            double[] p = [.. Enumerable.Range(-40, 81).Select(i => Probability.FromLogit(i / 5.0).Lower)], x = new double[p.Length];
            member.Quantile(p, x);
            for (int i = 0; i < p.Length; i++)
            {
                Near.Absolute(member.Quantile(p[i]), x[i], 2e-13 * (Math.Abs(x[i]) + (family == "pearson3" ? 1 : 0)), $"{member} at {p[i]}");
            }
        });

    // From mpmath at 50 digits.
    [Theory]
    [InlineData(0.3, 2000.0, -2006.4167794805587)]
    [InlineData(50.0, 1e-09, -1184.641058800074)]
    [InlineData(50.0, 5000.0, -4727.2134312290655)]
    [InlineData(1000000.0, 1100000.0, -4695.344414448531)]
    [InlineData(1000000.0, 900000.0, -5366.039856607687)]
    public void Log_tails_go_on_where_the_tails_underflow(double shape, double x, double logTail)
    {
        IDistribution gamma = Member("gamma", 1, shape);
        Near.Relative(logTail, x > shape ? gamma.LogSurvival(x) : gamma.LogCdf(x), 1e-13);
    }

    [Theory]
    [InlineData("gamma", 2.0, 0.05)]
    [InlineData("gamma", 2.0, 1.0)]
    [InlineData("gamma", 2.0, 7.5)]
    [InlineData("pearson3", 1.0, 2.0, 0.0)]
    [InlineData("pearson3", 1.0, 2.0, -1.2)]
    [InlineData("log-pearson3", 1.0, 0.3, 0.4)]
    public void Random_values_follow_the_distribution(string family, params double[] parameters)
    {
        const int Count = 40_000;
        IDistribution member = Member(family, parameters);
        double[] values = [.. Draw(member, Count, 1).Order()];
        double distance = values.Select((x, i) => Math.Abs(member.Cdf(x) - ((i + 0.5) / Count))).Max();

        // The 0.1% point of Kolmogorov's statistic.
        Assert.InRange(distance * Math.Sqrt(Count), 0, 1.95);
    }

    [Theory]
    [InlineData("gamma", 2.0, 0.5)]
    [InlineData("gamma", 2.0, 50.0)]
    [InlineData("pearson3", 0.0, 1.0, 0.0)]
    [InlineData("pearson3", 0.0, 1.0, -3.0)]
    [InlineData("log-pearson3", 0.0, 1.0, 0.1)]
    [InlineData("gno", 0.0, 1.0, 0.3)]
    [InlineData("lognormal", 0.0, 1.0)]
    [InlineData("logistic", 0.0, 1.0)]
    public void Values_at_the_limits_of_doubles_give_no_NaN(string family, params double[] parameters)
    {
        IDistribution member = Member(family, parameters);
        foreach (double x in new[] { -1e300, -1e150, -1e12, 0, 5e-324, 1e-300, 1e12, 1e150, 1e300 })
        {
            Assert.InRange(member.Cdf(x), 0, 1);
            Assert.True(member.LogCdf(x) <= 0 && member.LogSurvival(x) <= 0 && !double.IsNaN(member.LogLikelihood([x])), $"at {x}");
        }
    }

    [Fact]
    public void A_heavy_log_pearson_tail_has_only_its_first_moments()
    {
        // ln X has the gamma scale ln 10 · 0.4 · 0.8 / 2 = 0.368, so the moments below order 2.7 exist.
        Moments moments = Member("log-pearson3", 0, 0.4, 0.8).Moments();
        double scale = Math.Log(10) * 0.16;
        Near.Relative(Math.Pow(10, -1) * Math.Pow(1 - scale, -6.25), moments.Mean, 1e-14);
        Assert.True(double.IsFinite(moments.Variance) && double.IsNaN(moments.Skewness) && double.IsNaN(moments.Kurtosis));
    }
}
