using Tailfit.Plugins.Materials;

namespace Tailfit.Materials.Tests;

public class FactorTests
{
    // SciPy's noncentral t.
    [Theory]
    [InlineData(2, 37.0935815, 20.5814676)]
    [InlineData(10, 3.98111785, 2.35464013)]
    [InlineData(300, 2.5218808, 1.41691111)]
    [InlineData(1000, 2.43014015, 1.35381747)]
    public void Normal_factors_are_noncentral_t_quantiles(int n, double a, double b) =>
        Near.Relative([a, b], [NormalTolerance.Factor(n, Content.A), NormalTolerance.Factor(n, Content.B)], 1e-8);

    // Ranks from CMH-17 and the binomial law; factors by a separate quadrature, which cmstatr 0.10.0 confirms to 3e-5.
    [Theory]
    [InlineData("B", 2, 2, 35.17684)]
    [InlineData("B", 17, 8, 1.433796)]
    [InlineData("B", 28, 12, 1.009816)]
    [InlineData("B", 29, 1, 0)]
    [InlineData("B", 45, 1, 0)]
    [InlineData("B", 46, 2, 0)]
    [InlineData("B", 1000, 85, 0)]
    [InlineData("A", 2, 2, 80.00372)]
    [InlineData("A", 298, 298, 1.000053)]
    [InlineData("A", 299, 1, 0)]
    [InlineData("A", 473, 2, 0)]
    public void Distribution_free_rules_change_at_the_right_sizes(string content, int n, int rank, double factor)
    {
        DistributionFree rule = DistributionFree.For(n, content == "A" ? Content.A : Content.B);
        Assert.Equal(rank, rule.Rank);
        Near.Relative(factor, rule.Factor, 1e-6);
    }

    // From counting over 1.5 million and 400,000 fitted samples, whose own error sets the tolerances.
    [Theory]
    [InlineData(5, 0.6938, 0.683, 2.835, -1.239, 1.097, 9.939)]
    [InlineData(30, 0.9531, 0.821, 1.335, -0.334, 0.332, 5.031)]
    public void Pivots_agree_with_plain_simulation(int n, double unbiasing, double q05, double q95, double t05, double t95, double v)
    {
        WeibullPivots pivots = WeibullPivots.Unconditional(n, 5, Lab.Catalog, new());
        Near.Relative(unbiasing, 1 / pivots.MeanShapeRatio, 0.002);
        Near.Relative([q05, q95], [1 / pivots.ShapeQuantile(0.95), 1 / pivots.ShapeQuantile(0.05)], 0.005);
        Near.Relative([t05, t95], [pivots.ValueQuantile(0, 0.05), pivots.ValueQuantile(0, 0.95)], 0.01);
        Near.Relative(v, Math.Sqrt(n) * (pivots.ValueQuantile(Content.B.Height, 0.95) + Content.B.Height), 0.005);
    }

    // For two values m̂ = 2y/|ln(x1/x2)| with y·tanh(y) = 1, and m·ln(x1/x2) is standard logistic.
    [Fact]
    public void The_shape_pivot_of_two_values_has_its_closed_form()
    {
        WeibullPivots pivots = WeibullPivots.Unconditional(2, 5, Lab.Catalog, new() { Replicates = 3 });
        foreach (double p in new[] { 0.005, 0.05, 0.5, 0.95 })
        {
            Near.Relative(Math.Atanh(p) / 1.19967864025773, pivots.ShapeQuantile(p), 1e-4);
        }
    }
}
