using Tailfit.Plugins.ExtremeValue;
using static Tailfit.Estimators.Tests.Plain;

namespace Tailfit.Estimators.Tests;

/// <summary>Rounding must neither make an optimum nor move one.</summary>
public class RoundingTests
{
    private static readonly FitOptions Loaded = new() { Catalog = Plain.Catalog.With(new ExtremeValuePlugin()) };

    private static IFamily Kappa => Loaded.Catalog.GetFamily("kappa");

    // The kappa nears a law of two points only as k and h grow, and its location then grows as h^k.
    [Theory]
    [InlineData("ls")]
    [InlineData("ls-median")]
    [InlineData("lad")]
    [InlineData("lad-median")]
    public void Two_clusters_get_a_reason_and_no_member_made_of_rounding(string method)
    {
        FitOutcome outcome = Fit(method, Kappa, Sample.Of(0, 0.01, 0.02, 0.03, 0.04, 1, 1.01, 1.02, 1.03, 1.04), Loaded);
        Assert.Equal(FitStatus.NoSolution, outcome.Status);
        Assert.Contains("rounding hides it", outcome.Reason);
    }

    // With so few values the upper end point is drawn onto the interval's limit, where the criterion has a cusp.
    [Theory]
    [InlineData("ml")]
    [InlineData("mps")]
    public void Fits_at_a_censoring_limit_follow_a_change_of_units(string method) =>
        Assert.All(Enumerable.Range(0, Seeded.Cases(20, 200)), seed =>
        {
            double[] x = [.. Draw(Kappa.Create(0, 1, 0.2, -0.5), 12, seed).Order()];
            Sample sample = Sample.Of(x.AsSpan(..^4), [new(x[^5], x[^2], 2), CensoredGroup.Above(x[^3], 2)]);
            FitOutcome before = Fit(method, Kappa, sample, Loaded), after = Fit(method, Kappa, sample.Map(value => 1e-9 * value), Loaded);
            Assert.NotEqual(FitStatus.Failed, before.Status);
            Assert.Equal(before.Status, after.Status);
            foreach (double p in before.Best is null ? [] : new[] { 0.05, 0.5, 0.95 })
            {
                Near.Absolute(before.Best.Quantile(p), 1e9 * after.Best.Quantile(p), 1e-5 * (x[^1] - x[0]));
            }
        });
}
