using CsCheck;

namespace Tailfit.Numerics.Tests;

public class SampleStatisticsTests
{
    // Exact rational arithmetic on examples/llano.csv, to 12 digits.
    private static readonly double[] LlanoLMoments = [1000.60420455, 663.11229232, 0.486271589089, 0.215205340561, 0.110017260386];

    [Fact]
    public void Llano_has_its_exact_L_and_TL_moments()
    {
        Sample llano = Examples.Load("llano");
        Near.Relative([.. LlanoLMoments, 0.0784484449414], SampleStatistics.LMoments(llano.Values, 6), 1e-11);
        Near.Relative(
            [678.151536415, 312.244191373, 0.380500227668, 0.121012630833, 0.0308598778592],
            SampleStatistics.LMoments(llano.Values, 5, new(1, 1)),
            1e-11);
    }

    [Fact]
    public void Trees_has_the_moments_of_Karian_and_Dudewicz() =>
        Near.Relative([6.7404494382, 6.67207170812, 0.454392975899, 2.74495552407], SampleStatistics.Moments(Examples.Load("trees").Values, 4), 1e-11);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 1)]
    [InlineData(0, 2)]
    [InlineData(3, 1)]
    public void TL_moments_equal_their_definition_as_averages_over_subsamples(int s, int t)
    {
        double[] x = [-3, 0.5, 1, 1, 2.25, 4, 7, 8, 13, 21, 40];
        double OrderStatistic(int rank, int size) =>
            x.Select((value, i) => value * Choose(i, rank - 1) * Choose(x.Length - 1 - i, size - rank)).Sum() / Choose(x.Length, size);
        double[] expected = [.. Enumerable.Range(1, 7).Select(r =>
            Enumerable.Range(0, r).Sum(k => (k % 2 == 0 ? 1 : -1) * Choose(r - 1, k) * OrderStatistic(r + s - k, r + s + t)) / r)];
        double[] actual = SampleStatistics.LMoments(x, 7, new(s, t));
        Near.Absolute(expected, [.. actual.Select((value, r) => r < 2 ? value : value * actual[1])], 1e-12);
    }

    [Fact]
    public void Evenly_spaced_values_far_from_zero_have_no_higher_L_moments()
    {
        const int n = 1_000_001;
        double[] lmoments = SampleStatistics.LMoments([.. Enumerable.Range(0, n).Select(i => 1e15 + i)], 30);
        Near.Relative([1e15 + (n / 2), (n + 1) / 6.0], lmoments.AsSpan(0, 2), 1e-13);
        Near.Absolute(new double[28], lmoments.AsSpan(2), 1e-12);
    }

    [Fact]
    public void A_trimmed_outlier_has_no_effect() =>
        Assert.Equal(SampleStatistics.LMoments([0, 1, 2, 4, 8, 9], 3, new(1, 1)), SampleStatistics.LMoments([-1e300, 1, 2, 4, 8, 1e300], 3, new(1, 1)));

    [Fact]
    public void PWMs_give_the_L_moments()
    {
        double[] b = SampleStatistics.ProbabilityWeightedMoments(Examples.Load("llano").Values, 3);
        double l2 = (2 * b[1]) - b[0];
        Near.Relative(LlanoLMoments.AsSpan(0, 3), [b[0], l2, ((6 * b[2]) - (6 * b[1]) + b[0]) / l2], 1e-11);
    }

    [Fact]
    public void The_order_of_the_values_does_not_matter()
    {
        double[] unsorted = Examples.Values("llano"), sorted = [.. unsorted.Order()], lastOut = [.. sorted[1..], sorted[0]];
        static double[] All(double[] values) =>
        [
            .. SampleStatistics.LMoments(values, 5), .. SampleStatistics.ProbabilityWeightedMoments(values, 3),
            .. SampleStatistics.Moments(values, 4), SampleStatistics.Percentile(values, 0.3),
        ];
        Assert.All([unsorted, lastOut], values => Assert.Equal(All(sorted), All(values)));
    }

    [Fact]
    public void Orders_beyond_the_sample_are_NaN() => Assert.Equal([2, 1, double.NaN], SampleStatistics.LMoments([1, 3], 3));

    [Fact]
    public void A_sample_is_sorted_whatever_its_ties_and_spread() => Seeded.Check(
        Gen.OneOf(
            Gen.Int[-5, 5].Select(i => (double)i).Array[0, 700],
            Gen.Double[-1, 1].Array[0, 300],
            Gen.Int[-1000, 1000].Select(i => (i % 3) + (i * 1e-12)).Array[0, 200],
            Gen.Double[-700, 700].Select(Math.Exp).Array[100, 5000],
            Gen.Int[0, 3].Select(i => new[] { double.MaxValue, double.MinValue, double.Epsilon, 0 }[i]).Array[0, 300]),
        300,
        values => Assert.Equal(values.Order(), Sample.Of(values).Values.ToArray()));

    [Theory]
    [InlineData(129)]
    [InlineData(1023)]
    [InlineData(40_001)]
    public void A_long_sample_is_sorted_whatever_its_clumps_and_order(int count)
    {
        var random = new RandomSource(count);
        Func<int, double>[] laws =
        [
            _ => random.NextUniform(),
            _ => Math.Tan(Math.PI * (random.NextUniform() - 0.5)),
            _ => Math.Round(-3000 * Math.Log(random.NextUniform())),
            _ => Math.Max(0, random.NextUniform() - 0.7),
            _ => 1e15 + Math.Round(1e4 * random.NextUniform()),
            _ => Math.Floor(count / 6.0 * random.NextUniform()) + (1e-9 * random.NextUniform()),
            i => i % 97 == 1 ? double.MaxValue * (random.NextUniform() - 0.5) : random.NextUniform(),
            i => i == 1 ? 0 : i == count - 1 ? 1 : 0.51 + (1e-3 * random.NextUniform()),
            i => -i,
        ];
        foreach (double[] values in laws.Select(law => Enumerable.Range(0, count).Select(law).ToArray()))
        {
            Assert.True(values.Order().SequenceEqual(Sample.Of(values).Values.ToArray()));
        }
    }

    [Fact]
    public void A_value_that_is_not_finite_is_named() =>
        Assert.Contains("Value 6", Assert.Throws<InputException>(() => Sample.Of(1, 2, 3, 4, 5, double.NaN)).Message);

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void A_value_that_is_not_finite_is_found_wherever_it_stands(double fault)
    {
        foreach (int count in (int[])[1, 9, 67, 131, 300])
        {
            for (int place = 0; place < count; place++)
            {
                double[] values = [.. Enumerable.Range(0, count).Select(i => i == place ? fault : Math.Sin(i))];
                Assert.StartsWith($"Value {place + 1} ", Assert.Throws<InputException>(() => Sample.Of(values)).Message);
            }
        }
    }

    [Fact]
    public void Expected_order_statistics_are_exact()
    {
        // The minimum Gumbel law, n = 10, in 60-digit arithmetic; and the exponential's harmonic sums.
        Near.Absolute(
            [-2.8798007579, -1.82619560132, -1.26718220138, -0.868081765032, -0.543612179379,
                -0.257449480763, 0.0120439383725, 0.283689260537, 0.58455806946, 0.989874068385],
            new OrderStatistics(10).Means(p => Math.Log(-p.LogUpper)),
            1e-11);
        double sum = 0;
        Near.Relative([.. Enumerable.Range(0, 2500).Select(i => sum += 1.0 / (2500 - i))], new OrderStatistics(2500).Means(p => -p.LogUpper), 1e-12);
    }

    private static double Choose(int n, int k) => Enumerable.Range(0, k).Aggregate(1.0, (product, i) => product * (n - i) / (i + 1));

    [Fact]
    public void A_mapped_sample_is_ascending_or_refused()
    {
        Assert.Equal([0.25, 0.5, 1], Sample.Of(1, 2, 4).Map(x => 1 / x, increasing: false).Values.ToArray());
        Assert.Throws<ArgumentException>(() => Sample.Of(1, 2, 4).Map(x => 1 / x));
    }
}
