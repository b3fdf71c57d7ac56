using static Tailfit.GoodnessOfFit.Tests.Strangers;

namespace Tailfit.GoodnessOfFit.Tests;

public class EdfStatisticTests
{
    private static readonly Catalog Tests = Catalog.Of(new GoodnessOfFitPlugin());
    private static readonly IDistribution Unit = Uniform.Create(0, 1);

    private static double Statistic(string test, IDistribution distribution, Sample sample) =>
        Tests.GetTest(test).Statistic(Known(distribution, sample));

    // The Frechet fit of Coronel-Brizio (1994), section 4.2, recomputed in high precision.
    [Theory]
    [InlineData("cvm", 0.0244009138544)]
    [InlineData("ad", 0.160029641671)]
    [InlineData("watson", 0.0239611628969)]
    public void Wind_has_the_published_statistics(string test, double expected)
    {
        const double Shape = 2.38035232557, Scale = 12.0559192995;
        IDistribution fit = QuantileOnly.Gev.Create(16.0388686204 + Scale, Scale / Shape, -1 / Shape);
        Near.Relative(expected, Statistic(test, fit, Examples.Load("wind")), 1e-9);
    }

    // The formulas of Coronel-Brizio (1994), section 5.2, in high precision, for the logarithms of the 30 smallest of 41.
    [Theory]
    [InlineData("cvm", 0.0248803287)]
    [InlineData("ad", 0.129775258)]
    [InlineData("watson", 0.0248624981)]
    public void A_type_II_sample_has_the_published_statistics(string test, double expected)
    {
        Sample sample = Sample.SmallestOf(Examples.Load("module").Map(Math.Log).Values[..30], 41);
        Near.Relative(expected, Statistic(test, GumbelMin.Create(3.74647256, 0.727142626), sample), 2e-7);
    }

    [Fact]
    public void Kolmogorov_takes_the_larger_side()
    {
        Near.Absolute(0.45, Statistic("ks", Unit, Sample.Of(0.1, 0.2, 0.3, 0.9)), 1e-14);
        Near.Absolute(0.45, Statistic("ks", Unit, Sample.Of(0.1, 0.7, 0.8, 0.9)), 1e-14);
        Near.Absolute(0.45, Statistic("ks", Unit, Sample.SmallestOf([0.1, 0.2, 0.3], 4)), 1e-14);
    }

    [Fact]
    public void A_long_series_has_the_statistics_of_the_textbook_sums()
    {
        const int N = 9001;
        double[] z = [.. Enumerable.Range(0, N).Select(i => Math.Pow((i + 0.3) / N, 1.05))];
        double[] gaps = [.. z.Select((value, i) => value - ((i + 0.5) / N))];
        double cvm = gaps.Sum(gap => gap * gap) + (1.0 / (12 * N));
        double ad = -N - z.Select((value, i) => ((2 * i) + 1) * Math.Log(value * (1 - z[N - 1 - i]))).Average();
        Near.Relative(
            [ad, cvm, cvm - (N * Math.Pow(z.Average() - 0.5, 2)), gaps.Max(Math.Abs) + (0.5 / N)],
            [.. "ad cvm watson ks".Split(' ').Select(test => Statistic(test, Unit, Sample.Of(z)))],
            1e-10);
    }

    [Fact]
    public void Mixed_censoring_agrees_with_the_defining_integrals()
    {
        double[] exact = [0.12, 0.4, 0.4, 0.93];
        CensoredGroup[] groups = [CensoredGroup.Below(0.3, 2), CensoredGroup.Above(0.55, 3), new(0.2, 0.6, 4), new(0.5, 0.5002, 1)];
        double Gap(double z) => ((exact.Count(x => x <= z) + groups.Sum(group => group.Count
            * Math.Clamp((z - Math.Max(0, group.Lower)) / (Math.Min(1, group.Upper) - Math.Max(0, group.Lower)), 0, 1))) / 14) - z;
        (double Z, double Gap)[] points = [.. Enumerable.Range(0, 50_000).Select(i => (i + 0.5) / 50_000).Select(z => (z, Gap(z)))];
        double squares = 14 * points.Average(point => point.Gap * point.Gap), mean = points.Average(point => point.Gap);

        Sample sample = Sample.Of(exact, groups);
        Near.Relative(squares, Statistic("cvm", Unit, sample), 1e-5);
        Near.Relative(squares - (14 * mean * mean), Statistic("watson", Unit, sample), 1e-5);
        Near.Relative(
            14 * points.Average(point => point.Gap * point.Gap / (point.Z * (1 - point.Z))), Statistic("ad", Unit, sample), 1e-5);
        Near.Absolute(points.Max(point => Math.Abs(point.Gap)), Statistic("ks", Unit, sample), 1e-4);
    }

    [Theory]
    [InlineData("ks")]
    [InlineData("ad")]
    [InlineData("cvm")]
    [InlineData("watson")]
    public void Left_censoring_mirrors_right_and_a_narrow_interval_is_a_value(string test)
    {
        IDistribution logistic = QuantileOnly.Logistic.Create(0, 1);
        Sample right = Sample.Of([-2, -0.5, 0.1, 0.3], [CensoredGroup.Above(-1), CensoredGroup.Above(0.8, 3)]);
        Near.Relative(Statistic(test, logistic, right), Statistic(test, logistic, right.Standardize(0, -1)), 1e-12);

        foreach (double width in new[] { 1e-8, 1e-12 })
        {
            Sample narrow = Sample.Of([-0.2, -0.1, 0.3, 1.4], [new CensoredGroup(0.6, 0.6 + width)]);
            Near.Relative(Statistic(test, Unit, Sample.Of(-0.2, -0.1, 0.3, 0.6, 1.4)), Statistic(test, Unit, narrow), 1e-6);
        }
    }

    [Fact]
    public void Anderson_Darling_is_finite_continuous_and_growing_across_an_end_point()
    {
        IDistribution fit = Uniform.Create(1, 1);
        double At(double x) => Statistic("ad", fit, Sample.Of(x, 1.3, 1.5, 1.7, 1.9));
        double[] values = [.. new[] { 1, 0.9, 0, -100, -1e6 }.Select(At)];
        Assert.All(values, value => Assert.True(double.IsFinite(value)));
        Assert.Equal(values.Order(), values);
        Near.Absolute(At(1 - 1e-9), At(1), 1e-7);
        Near.Absolute(At(1), At(1 + 1e-15), 1e-5);

        // A value at the end has z = 2/15 · exp(−(2/15)/0.25), and one that is just inside keeps its own.
        Near.Relative(Statistic("ad", Unit, Sample.Of(2.0 / 15 * Math.Exp(-8.0 / 15), 0.3, 0.5, 0.7, 0.9)), At(1), 1e-12);
        Near.Relative(Statistic("ad", Unit, Sample.Of(1e-8, 0.3, 0.5, 0.7, 0.9)), At(1 + 1e-8), 1e-8);
        Assert.Contains("past its end", Assert.Single(Tests.GetTest("ad").Warnings(Known(fit, Sample.Of(0.9, 1.3, 1.5)))));
    }

    [Fact]
    public void A_limit_outside_the_support_is_as_good_as_none()
    {
        IDistribution fit = Uniform.Create(1, 1);
        Near.Relative(
            Statistic("ad", fit, Sample.Of([1.1, 1.5, 1.9], [CensoredGroup.Below(1.3), CensoredGroup.Above(1.6)])),
            Statistic("ad", fit, Sample.Of([1.1, 1.5, 1.9], [new CensoredGroup(0, 1.3), new CensoredGroup(1.6, 5)])),
            1e-12);
        Assert.True(double.IsFinite(Statistic("ad", fit, Sample.Of([1.1, 1.5], [CensoredGroup.Below(0.5), CensoredGroup.Above(3)]))));
    }

    // For one value, A² = −1 − ln z − ln(1 − z).
    [Fact]
    public void An_unbounded_tail_or_a_natural_origin_keeps_the_textbook_value()
    {
        Near.Relative(59, Statistic("ad", QuantileOnly.Logistic.Create(0, 1), Sample.Of(60)), 1e-12);
        Near.Relative(59, Statistic("ad", Unit, Sample.Of(Math.Exp(-60))), 1e-12);
    }

    [Fact]
    public void Coarse_rounding_is_reported_and_a_few_ties_are_not()
    {
        Assert.Contains("ties", Assert.Single(Ties.Warnings(Examples.Load("wind").Map(x => 5 * Math.Round(x / 5)))));
        Assert.Empty(Ties.Warnings(Examples.Load("llano")));
        Assert.Empty(Ties.Warnings(Examples.Load("twins")));
    }
}
