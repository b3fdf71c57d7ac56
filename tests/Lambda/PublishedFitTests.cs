using static Tailfit.Lambda.Tests.Lambdas;

namespace Tailfit.Lambda.Tests;

public class PublishedFitTests
{
    // The normal's l2 = 1/√π and τ4 = 30·atan(√2)/π − 9.
    private static readonly double[] NormalLMoments =
        [0, 1 / Math.Sqrt(Math.PI), 0, (30 * Math.Atan(Math.Sqrt(2)) / Math.PI) - 9, 0];

    public static IEnumerable<object[]> Fits =>
        KnownRoots.Fits.Keys.Select(key => new object[] { key.Family, key.Method, key.Data });

    [Theory]
    [MemberData(nameof(Fits))]
    public void Every_valid_root_is_returned_and_no_other(string family, string method, string data)
    {
        double[][] roots = KnownRoots.Fits[(family, method, data)];
        foreach (string name in method == "lmom" ? [method, "pwm"] : new[] { method })
        {
            FitOutcome outcome = Fit(family, name, Examples.Load(data));
            Assert.All(roots, root => HasRoot(outcome, root, 1e-9));
            Assert.Equal(roots.Length, outcome.Solutions.Count);
        }
    }

    [Fact]
    public void The_nine_parents_of_Karian_and_Dudewicz_are_matched() => Assert.All(KnownRoots.Table3, row =>
    {
        FitOutcome outcome = Match("gld", "moments", [0, 1, row.Skewness, row.Kurtosis]);
        Near.Relative(row.Negative, outcome.Best.Parameters, 1e-9);
        HasRoot(outcome, row.Large, 1e-9);
    });

    [Fact]
    public void The_worked_example_of_Asquith_has_two_roots_and_a_fifth_target_chooses()
    {
        // Recomputed exactly; the roots have τ5 = 0.358 and 0.111.
        double[] near = [-0.615835950463, -2.99270373064, -0.510116331994, -0.742554383317];
        double[] far = [-0.720533359036, 0.0676438319637, 15.1336107995, 74.5129160921];
        FitOutcome plain = Match("gld", "lmom", [0, 1, 0.45, 0.6]), chosen = Match("gld", "lmom", [0, 1, 0.45, 0.6, 0.1]);
        Assert.Equal((2, null), (plain.Solutions.Count, plain.SelectedBy));
        Near.Relative(near, plain.Best.Parameters, 1e-10);
        Near.Relative(far, chosen.Best.Parameters, 1e-10);
        Assert.Equal(SelectionRule.NextMoment, chosen.SelectedBy);
        Near.Relative(far, Match("gld", "lmom", [0, 1, 0.45, 0.6],
            Options with { Start = Create("gld", 0, 1, 14, 80) }).Best.Parameters, 1e-10);
    }

    // Mahdi and Cadogan (2013), section 5 and Table 3, recomputed in 40 digits: λ2, λ4 = λ5 and the density distance.
    [Theory]
    [InlineData("moments", 1.36653855574, 0.134912454659, 0.00281221527894, 24.8878511337, 5.20290156426, 0.341004707316)]
    [InlineData("lmom", 1.37938429624, 0.141613537879, 0.000973120506415, 18.5495952837, 4.25571903356, 0.115964874448)]
    [InlineData("pwm", 1.37938429624, 0.141613537879, 0.000973120506415, 18.5495952837, 4.25571903356, 0.115964874448)]
    public void The_normal_has_two_five_parameter_approximations(
        string method, double scale, double exponent, double gap, double farScale, double farExponent, double farGap)
    {
        double l2 = NormalLMoments[1], l4 = l2 * NormalLMoments[3], b3 = (l4 + (9 * l2)) / 20;
        double[] pwms = [0, l2 / 2, l2 / 2, b3, (2 * b3) - (l2 / 2)];
        FitOutcome outcome = Match("fpld", method, method == "moments" ? [0, 1, 0, 3, 0] : method == "pwm" ? pwms : NormalLMoments);
        IDistribution normal = Family.FromQuantile("normal", "Normal", [], (p, _) => StandardNormal.Quantile(p)).Create();
        Assert.Equal(2, outcome.Solutions.Count);
        Near.Absolute([0, scale, 0, exponent, exponent], outcome.Solutions[0].Parameters, 1e-9);
        Near.Absolute([0, farScale, 0, farExponent, farExponent], outcome.Solutions[1].Parameters, 1e-8);
        Near.Relative(gap, Distances.LargestDensityGap(outcome.Solutions[0], normal, 500), 1e-7);
        Near.Relative(farGap, Distances.LargestDensityGap(outcome.Solutions[1], normal, 500), 1e-7);
        Assert.InRange(Distances.LargestDensityGap(outcome.Solutions[0], normal), gap, gap * 1.001);
    }

    // Mahdi and Cadogan (2013), Table 4, recomputed in 40 digits.
    [Theory]
    [InlineData(-2.77, 0.00261779931746)]
    [InlineData(-0.5, 0.308242044808)]
    [InlineData(0, 0.5)]
    [InlineData(0.3, 0.618149723093)]
    [InlineData(1.14, 0.872719588674)]
    [InlineData(3, 0.998842370895)]
    public void The_first_approximation_has_the_published_probabilities(double x, double probability) =>
        Near.Relative(probability, Match("fpld", "lmom", NormalLMoments).Best.Cdf(x), 1e-10);
}
