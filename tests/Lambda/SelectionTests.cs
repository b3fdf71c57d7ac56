using static Tailfit.Lambda.Tests.Lambdas;

namespace Tailfit.Lambda.Tests;

public class SelectionTests
{
    // The classes of Karian and Dudewicz (2003), section 6.
    private static readonly double[] TreeClasses = [3.75, 4.55, 5.05, 6.05, 7.05, 8.05, 9.05, 10.25];

    // The winners follow from each root's τ5, τ6, coverage and χ² in 40-digit arithmetic.
    [Theory]
    [InlineData("gld", "lmom", "llano", null, SelectionRule.NextMoment, 0.117904093058)]
    [InlineData("gld", "tlmom", "llano", null, SelectionRule.NextMoment, 0.0979704679888)]
    [InlineData("gld", "lmom", "trees", null, SelectionRule.NextMoment, 1.98495276242)]
    [InlineData("gld", "lmom", "trees", SelectionRule.Coverage, SelectionRule.Coverage, 0.858691233043)]
    [InlineData("gld", "lmom", "trees", SelectionRule.Chi2, SelectionRule.Chi2, 0.510228727245)]
    [InlineData("gld", "moments", "trees", null, SelectionRule.Coverage, 0.305629485666)]
    [InlineData("gld", "moments", "trees", SelectionRule.Chi2, SelectionRule.Chi2, 0.701925108204)]
    [InlineData("gld", "moments", "trees", SelectionRule.Likelihood, SelectionRule.Likelihood, 0.305629485666)]
    [InlineData("gld", "percentile", "trees", null, SelectionRule.Coverage, 0.738732978934)]
    [InlineData("fpld", "lmom", "trees", null, SelectionRule.NextMoment, 0.444264985727)]
    [InlineData("fpld", "lmom", "twins", null, SelectionRule.NextMoment, -0.195978928087)]
    public void Each_rule_picks_its_root(
        string family, string method, string data, SelectionRule? asked, SelectionRule used, double last)
    {
        FitOutcome outcome = Fit(family, method, Examples.Load(data), Options with { Select = asked, Classes = TreeClasses });
        Assert.Equal(used, outcome.SelectedBy);
        Near.Relative(last, outcome.Best.Parameters[^1], 1e-9);
    }

    [Fact]
    public void The_moment_fit_of_the_trees_has_the_published_chi_square()
    {
        Sample trees = Examples.Load("trees");
        Near.Relative(5.45198518219, ChiSquareClasses.For(trees, TreeClasses).Statistic(Fit("gld", "moments", trees).Best, trees), 1e-10);
    }

    [Fact]
    public void Among_likelihoods_of_zero_the_fewest_values_outside_win()
    {
        Sample trees = Examples.Load("trees");
        FitOutcome outcome = Fit("gld", "lmom", trees, Options with { Select = SelectionRule.Likelihood });
        Assert.Equal([1, 2, 3, 4], outcome.Solutions.Select(solution => solution.CountOutside(trees)));
    }

    [Fact]
    public void A_rule_that_cannot_be_used_is_reported()
    {
        FitOutcome few = Fit("gld", "lmom", Sample.Of(1, 3, 4, 6.5));
        Assert.Equal(SelectionRule.Coverage, few.SelectedBy);
        Assert.Contains("no t5", Assert.Single(few.Warnings), StringComparison.Ordinal);
        FitOutcome matched = Match("gld", "moments", [0, 1, 0, 3], Options with { Select = SelectionRule.Chi2 });
        Assert.Null(matched.SelectedBy);
        Assert.Contains("needs data", Assert.Single(matched.Warnings), StringComparison.Ordinal);
    }
}
