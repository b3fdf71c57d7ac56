using System.Runtime.Intrinsics;
using Tailfit.Plugins.Hydrology;

namespace Tailfit.Hydrology.Tests;

public class RegionalSimulationTests
{
    [Fact]
    public void The_vector_logarithm_agrees_with_the_platform()
    {
        var random = new RandomSource();
        for (int i = 0; i < 10_000; i++)
        {
            double x = Math.ScaleB(random.NextUniform(), -(i % 54));
            Near.Absolute(Math.Log(x), SortedRecord.Log(Vector256.Create(x))[0], 1e-12);
        }
    }

    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(31)]
    [InlineData(100_000)]
    public void Weights_give_the_sample_ratios_of_an_ascending_draw(int length)
    {
        var record = new SortedRecord(length);
        double[] buffer = new double[SortedRecord.Room(length)];
        record.DrawOdds(new(), buffer);
        Assert.Equal(buffer[..length].Order(), buffer[..length]);
        LMomentRatios expected = LMomentRatios.Of(buffer.AsSpan(0, length)), actual = record.Ratios(buffer);
        Near.Relative([expected.Mean, expected.T, expected.T3, expected.T4], [actual.Mean, actual.T, actual.T3, actual.T4], 1e-10);
        Assert.Equal(expected.T5, actual.T5, 1e-10);
    }

    [Theory]
    [InlineData(0.12, -0.3)]
    [InlineData(-0.9, -1)]
    [InlineData(3, 2)]
    public void A_tabulated_quantile_function_keeps_its_tolerance(double k, double h)
    {
        IDistribution kappa = RegionalRuns.Catalog.GetFamily("kappa").Create(1, 0.3, k, h);
        double spread = kappa.Quantile(0.75) - kappa.Quantile(0.25);
        double[] logits = [.. Enumerable.Range(-20_000, 40_001).Select(i => i / 1000.0)], values = [.. logits.Select(Math.Exp)];
        RegionSampler.ByOdds(kappa.Quantile, spread).Apply(values);
        foreach ((double logit, double value) in logits.Zip(values))
        {
            double exact = kappa.Quantile(Probability.FromLogit(logit));
            Near.Absolute(exact, value, CubicTable.Tolerance * Math.Max(spread, Math.Abs(exact)));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.6)]
    public void Normal_sites_have_the_means_and_the_correlation_of_theory(double correlation)
    {
        // Means of 10 and 40 unit normals, 10 years of which are shared, have variances 1/10 and 1/40 and covariance ρ/40.
        const int Count = 20_000;
        var means = new (double Short, double Long)[Count];
        new RegionSampler(RegionalRuns.Catalog.GetFamily("normal").Create(5, 1), [10, 40], correlation)
            .Run(Count, new(), new(), (r, sites, _) => means[r] = (sites[0].Mean - 5, sites[1].Mean - 5));
        Near.Absolute(0, means.Average(mean => mean.Short), 4 * Math.Sqrt(0.1 / Count));
        Near.Relative(0.1, means.Average(mean => mean.Short * mean.Short), 4 * Math.Sqrt(2.0 / Count));
        Near.Absolute(correlation / 40, means.Average(mean => mean.Short * mean.Long), 4 * 0.053 / Math.Sqrt(Count));
    }
}
