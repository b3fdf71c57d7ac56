using System.Xml.Linq;
using Tailfit.Plugins.ExtremeValue;
using Tailfit.Plugins.Gld;

namespace Tailfit.Reports.Tests;

public class RatioRegionTests
{
    private static readonly Catalog Bundled = Catalog.Of(new ExtremeValuePlugin(), new GldPlugin());
    private static readonly double[] Skews = [-0.3, -0.1, 0, 0.2, 0.4, 0.5];

    // The largest τ4 at each τ3 is from a search over h in the closed forms of Hosking (1994), "The four-parameter kappa
    // distribution". It lies just above the generalized logistic line. The generalized Pareto is a kappa too.
    [Fact]
    public void The_kappa_lies_between_the_generalized_logistic_line_and_the_bound_for_all_distributions()
    {
        var region = new RatioRegion(Bundled.GetFamily("kappa"));
        foreach ((double t3, double largest) in Skews.Zip([0.2532, 0.1804, 0.1696, 0.2002, 0.3006, 0.3766]))
        {
            Interval range = Assert.Single(RangesAt(region, t3));
            double logistic = (1 + (5 * t3 * t3)) / 6, pareto = t3 * (1 + (5 * t3)) / (5 + t3);
            Near.Absolute(largest, range.Upper, 0.002);
            Assert.True(range.Contains(logistic - 0.002));
            Assert.InRange(range.Lower, Bound(t3), Math.Min(pareto, Bound(t3) + 0.1));
        }
    }

    [Theory]
    [InlineData("gld")]
    [InlineData("gld-fkml")]
    public void A_mesh_that_folds_leaves_no_crack(string family)
    {
        var region = new RatioRegion(Bundled.GetFamily(family));
        Assert.All(Enumerable.Range(-50, 101), step => Assert.Single(RangesAt(region, step / 100.0)));
    }

    // With both shapes near 0 a beta distribution is two points, and with one large it is a gamma: the normal at τ3 = 0,
    // with τ4 = 0.1226, and the exponential at τ3 = 1/3, with τ4 = 1/6 (Hosking 1990, table 1).
    [Fact]
    public void The_beta_reaches_from_the_bound_for_all_distributions_to_the_gamma_line()
    {
        var region = new RatioRegion(Bundled.GetFamily("gbd"));
        Assert.All(Skews, t3 => Assert.InRange(Assert.Single(RangesAt(region, t3)).Lower, Bound(t3) - 1e-9, Bound(t3) + 0.02));
        Near.Absolute([0.1226, 1.0 / 6], [RangesAt(region, 0)[0].Upper, RangesAt(region, 0.33)[0].Upper], 0.003);
    }

    // Q = a + b·p + c·ln p − d·ln(1 − p) with b, c, d ≥ 0 mixes the uniform, at (0, 0), with the exponential and its mirror
    // image, at (±1/3, 1/6). L-moments are linear in Q, so the region is their triangle.
    [Theory]
    [InlineData(ParameterRole.Scale)]
    [InlineData(ParameterRole.Shape)]
    public void A_strangers_mixture_covers_its_triangle(ParameterRole weights)
    {
        var region = new RatioRegion(Mixture(weights));
        foreach (double t3 in (double[])[-0.3, -0.1, 0, 0.2])
        {
            Interval range = Assert.Single(RangesAt(region, t3));
            Near.Absolute([Math.Abs(t3) / 2, 1.0 / 6], [range.Lower, range.Upper], 0.003);
        }

        Assert.Empty(RangesAt(region, 0.35));
    }

    // Q = a + b·(u + c·u² + d·u³) with u = 2p − 1 has τ4 = (6d/35)/(1 + 3d/5). At c = 0 it rises only for d ≥ −1/3.
    [Fact]
    public void Members_that_fall_are_no_part_of_a_region()
    {
        IFamily cubic = Family.FromQuantile(
            "cubic",
            "Cubic",
            [Parameter.Location(), Parameter.Scale(), Parameter.Shape("c", Interval.All), Parameter.Shape("d", Interval.All)],
            (p, v) => p.Lower - p.Upper is var u ? v[0] + (v[1] * u * (1 + (u * (v[2] + (u * v[3]))))) : 0);
        Near.Absolute(-1.0 / 14, RangesAt(new RatioRegion(cubic), 0)[0].Lower, 0.003);
    }

    [Fact]
    public void The_diagram_shades_the_families_of_a_default_run_and_those_that_were_fitted()
    {
        Family mixture = Mixture(ParameterRole.Shape);
        IFamily broken = Family.FromQuantile("broken", "Broken", [.. mixture.Parameters], (_, _) => throw new InvalidOperationException());
        XElement Diagram(IFamily family, string fitted) => Reported.Figures(
            Reported.Series with { Fits = [Reported.Fit, new(fitted, "ml", FitStatus.NoSolution)] },
            Reported.Of(QuantileOnly.Logistic, family, broken))["lmoment-ratios.svg"];

        Assert.Contains("mixture (region)", Diagram(mixture, "other").Texts());
        Assert.Contains("mixture (region)", Diagram(mixture with { InDefaultRun = false }, "mixture").Texts());
        Assert.EndsWith("not drawn: mixture, broken.", Diagram(mixture with { InDefaultRun = false }, "other").All("desc")[0].Value);
    }

    private static double Bound(double t3) => ((5 * t3 * t3) - 1) / 4;

    private static Family Mixture(ParameterRole weights) => Family.FromQuantile(
        "mixture",
        "Mixture",
        [Parameter.Location(), Parameter.Scale(), new("c", weights, Interval.Positive), new("d", weights, Interval.Positive)],
        (p, v) => v[0] + (v[1] * p.Lower) + ((weights == ParameterRole.Shape ? v[1] : 1) * ((v[2] * p.LogLower) - (v[3] * p.LogUpper))));

    // As drawn, in the bands that come from the left.
    private static Interval[] RangesAt(RatioRegion region, double t3) =>
    [
        .. region.Bands().Select(band => (band, At: band.T3.FindIndex(column => Math.Abs(column - t3) < 1e-9)))
            .Where(found => found.At > 0).Select(found => new Interval(found.band.Lower[found.At], found.band.Upper[found.At])),
    ];
}
