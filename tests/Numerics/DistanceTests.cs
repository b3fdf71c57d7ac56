namespace Tailfit.Numerics.Tests;

public class DistanceTests
{
    private static readonly IFamily Uniform = Family.FromQuantile(
        "plain-uniform", "Uniform", [Parameter.Location(), Parameter.Scale()], (p, v) => v[0] + (v[1] * p.Lower));

    private static readonly IFamily Normal = Family.FromQuantile(
        "plain-normal", "Normal", [Parameter.Location(), Parameter.Scale()], (p, v) => v[0] + (v[1] * StandardNormal.Quantile(p)));

    [Theory]
    [InlineData(0.3, 1.2)]
    [InlineData(2, 0.001)]
    [InlineData(500, 3)]
    public void The_norm_between_normals_has_its_closed_form(double mean, double sd)
    {
        // The integral of a product of two normal densities is a normal density at the difference of the means.
        static double Product(double shift, double variance) =>
            Math.Exp(-shift * shift / (2 * variance)) / Math.Sqrt(2 * Math.PI * variance);
        double expected = Math.Sqrt(Product(0, 2) + Product(0, 2 * sd * sd) - (2 * Product(mean, 1 + (sd * sd))));
        Near.Relative(expected, Distances.L2Norm(Normal.Create(0, 1), Normal.Create(mean, sd)), 1e-8);
    }

    [Fact]
    public void Jumps_at_the_ends_of_a_support_count()
    {
        // Densities 1 on (0, 1) and 1/2 on (0.25, 2.25).
        IDistribution narrow = Uniform.Create(0, 1), wide = Uniform.Create(0.25, 2);
        Near.Relative(Math.Sqrt(0.25 + (2 * 0.25)), Distances.L2Norm(narrow, wide), 1e-5);
        Near.Relative(0.5 / Math.Sqrt(2 * Math.PI), Distances.LargestDensityGap(Normal.Create(3, 1), Normal.Create(3, 2)), 1e-9);
        Assert.Equal(0, Distances.L2Norm(narrow, Uniform.Create(0, 1)));
    }

    [Fact]
    public void A_pole_makes_the_gap_infinite()
    {
        IDistribution pole = QuantileOnly.Gev.Create(0, 1, 2.5), normal = Normal.Create(0, 1);
        Assert.Equal(double.PositiveInfinity, Distances.LargestDensityGap(pole, normal));
        Assert.Equal(double.PositiveInfinity, Distances.L2Norm(normal, pole));
    }

    [Fact]
    public void Classes_are_closed_on_the_right()
    {
        Sample sample = Sample.Of(0.1, 0.25, 0.25, 0.3, 0.5, 0.6, 0.7, 0.9);
        var classes = new ChiSquareClasses([0.25, 0.5, 2]);
        Assert.Equal([3, 2, 3, 0], classes.Observed(sample));
        Near.Absolute([2, 2, 4, 0], classes.Expected(Uniform.Create(0, 1), 8), 1e-12);
        Near.Relative(0.5 + 0.25, classes.Statistic(Uniform.Create(0, 1), sample), 1e-12);
        Assert.Equal(double.PositiveInfinity, classes.Statistic(Uniform.Create(0, 0.4), sample));
        Assert.Throws<InputException>(() => new ChiSquareClasses([1, 1]));
    }

    [Fact]
    public void Default_classes_hold_five_values_each_and_split_no_tie()
    {
        Sample trees = Examples.Load("trees");
        var classes = ChiSquareClasses.For(trees);
        Assert.Equal(12, classes.Count);
        Assert.All(classes.Observed(trees), count => Assert.InRange(count, 5, 11));
        Assert.All(classes.Edges, edge => Assert.DoesNotContain(edge, trees.Values.ToArray()));
        Assert.Equal(1, ChiSquareClasses.For(Sample.Of(2, 2, 2)).Count);
    }
}
