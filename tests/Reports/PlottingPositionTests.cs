using CsCheck;

namespace Tailfit.Reports.Tests;

public class PlottingPositionTests
{
    [Fact]
    public void Complete_data_stand_at_Cunnanes_positions()
    {
        var empirical = new EmpiricalDistribution(Sample.Of(3, 1, 2, 2));
        Near.Absolute([0.6 / 4.2, 1.6 / 4.2, 2.6 / 4.2, 3.6 / 4.2], [.. Enumerable.Range(0, 4).Select(empirical.Position)], 1e-15);
        Near.Absolute([0, 0.25, 0.75, 1], [.. new[] { 0.9, 1, 2, 3 }.Select(empirical.Cdf)], 1e-15);
    }

    // The remission times under 6-MP of Freireich et al. (1963). The survivals are the product of (1 − deaths/at risk), by hand.
    [Fact]
    public void Right_censoring_gives_the_product_limit_estimate()
    {
        double[] limits = [6, 9, 10, 11, 17, 19, 20, 25, 32, 32, 34, 35];
        var empirical =
            new EmpiricalDistribution(Sample.Of([6, 6, 6, 7, 10, 13, 16, 22, 23], limits.Select(t => CensoredGroup.Above(t))));
        double survival = 1;
        foreach ((double time, double factor) in new[]
            { (6, 18.0 / 21), (7, 16.0 / 17), (10, 14.0 / 15), (13, 11.0 / 12), (16, 10.0 / 11), (22, 6.0 / 7), (23, 5.0 / 6) })
        {
            Near.Absolute(survival *= factor, 1 - empirical.Cdf(time), 1e-15);
        }

        Near.Absolute(1 - survival, empirical.Position(CensoredGroup.Above(35)), 1e-15);
    }

    // Hirsch and Stedinger (1987): k = 3 of n = 100 years reach the threshold, and rank i of them has the exceedance
    // probability (k/n)(i − a)/(k + 1 − 2a). The other s − e = 4 gauged peaks share the remaining 0.97 in the same way.
    [Fact]
    public void Historic_floods_stand_at_Hirsch_and_Stedingers_positions_also_on_the_threshold()
    {
        Sample sample = Sample.Of(1, 2, 3, 4, 12).WithHistoricPeriod(new HistoricPeriod(95, 10, [10, 15]));
        var empirical = new EmpiricalDistribution(sample);
        double[] expected =
        [
            .. new[] { 0.6, 1.6, 2.6, 3.6 }.Select(r => 0.97 * r / 4.2),
            .. new[] { 2.6, 1.6, 0.6 }.Select(r => 1 - (0.03 * r / 3.2)),
        ];
        Near.Absolute(expected, [.. Enumerable.Range(0, 7).Select(empirical.Position)], 1e-15);
    }

    [Fact]
    public void Grouped_counts_give_their_shares()
    {
        var empirical = new EmpiricalDistribution(
            Sample.Of([], [CensoredGroup.Below(1, 10), new(1, 2, 30), new(2, 4, 40), CensoredGroup.Above(4, 20)]));
        Near.Absolute([0.1, 0.4, 0.6, 0.8], [.. new[] { 1.0, 2, 3, 4 }.Select(empirical.Cdf)], 1e-12);
    }

    // With masses a, b, c at 1, 2, 3 the likelihood is abc(a + b)(b + c). By symmetry c = a, and 5a² − 5a + 1 = 0.
    [Fact]
    public void Overlapping_ranges_give_the_maximum_of_the_likelihood()
    {
        var empirical = new EmpiricalDistribution(Sample.Of([1, 2, 3], [CensoredGroup.Below(2.5), CensoredGroup.Above(1.5)]));
        double a = (5 - Math.Sqrt(5)) / 10;
        Near.Absolute([a, 1 - a, 1], [.. new[] { 1.0, 2, 3 }.Select(empirical.Cdf)], 1e-9);
    }

    [Fact]
    public void Positions_rise_strictly_inside_the_unit_interval_under_any_censoring()
    {
        Gen<CensoredGroup> group = Gen.Select(Gen.Int[0, 2], Gen.Int[0, 9], Gen.Int[1, 4], Gen.Int[1, 50], (kind, at, width, count) =>
            kind == 0 ? CensoredGroup.Above(at, count) : kind == 1 ? CensoredGroup.Below(at, count) : new(at, at + width, count));
        Seeded.Check(Gen.Select(Gen.Int[0, 9].Select(i => (double)i).Array[1, 12], group.Array[0, 4]), Seeded.Cases(200, 20_000), data =>
        {
            var empirical = new EmpiricalDistribution(Sample.Of(data.Item1, data.Item2));
            double[] positions = [0, .. Enumerable.Range(0, data.Item1.Length).Select(empirical.Position), 1];
            Assert.All(positions.Zip(positions[1..]), pair => Assert.True(pair.First < pair.Second));
        });
    }

    [Theory]
    [InlineData(401)]
    [InlineData(5000)]
    [InlineData(2_000_000_000)]
    public void Thinning_keeps_both_tails_whole(int count)
    {
        List<int> kept = PlottedData.Thin(count);
        Assert.InRange(kept.Count, 200, 410);
        Assert.Equal(kept.Distinct().Order(), kept);
        Assert.Equal([.. Enumerable.Range(0, 40), .. Enumerable.Range(count - 40, 40)], [.. kept[..40], .. kept[^40..]]);
    }
}
