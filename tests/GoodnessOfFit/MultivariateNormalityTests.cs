using static Tailfit.GoodnessOfFit.Tests.Bundled;

namespace Tailfit.GoodnessOfFit.Tests;

public class MultivariateNormalityTests
{
    private static TestResult Run(int replicates, params double[][] columns) =>
        Loaded.MultivariateTests[0].Run(columns, new SimulationOptions { Replicates = replicates, Threads = 1 });

    private static double[] Draw(string family, int n, int stream)
    {
        double[] values = new double[n];
        Loaded.GetFamily(family).Create(0, 1).Draw(new RandomSource().Derive(stream), values);
        return values;
    }

    private static double Univariate(IEnumerable<double> values) => Fit("normal", "lmom", Sample.Of([.. values])).Statistic("corr");

    [Fact]
    public void Two_columns_reach_the_minimum_of_a_fine_search_in_any_units()
    {
        double[] x = Draw("gumbel", 25, 1), y = Draw("normal", 25, 2);
        double searched = Enumerable.Range(0, 3600)
            .Max(i => Univariate(x.Zip(y, (a, b) => (a * double.SinPi(i / 3600.0)) + (b * double.CosPi(i / 3600.0)))));
        TestResult result = Run(1, x, y), mixed = Run(1, [.. x.Zip(y, (a, b) => 1e9 + (1e6 * (a + b)))], [.. y.Select(b => 1e-6 * b)]);
        Near.Relative(searched, result.Statistic.Value, 1e-3);
        Near.Relative(searched, mixed.Statistic.Value, 1e-3);

        // At 90° the curve looks at the first column alone, and its lowest point is the chosen angle.
        Near.Relative(Univariate(x), 25 * (1 - result.Curve.Y[90]), 1e-10);
        Near.Absolute(result.Curve.X[result.Curve.Y.Index().MinBy(point => point.Item).Index], result.Curve.ChosenX.Value, 1);
    }

    // Coronel-Brizio (1994), section 3.3.2 (d): each column is normal, and the pair is not.
    [Fact]
    public void Normal_margins_do_not_pass_for_a_normal_pair()
    {
        double[] v = Draw("normal", 150, 3), u = [.. Draw("normal", 150, 4).Zip(v, Math.CopySign)];
        Assert.InRange(Run(99, u, v).PValue.Value, 0, 0.02);
    }

    [Fact]
    public void Among_four_columns_the_skewed_combination_is_found()
    {
        double[] a = Draw("normal", 120, 5), b = Draw("normal", 120, 6), c = Draw("normal", 120, 7), skewed =
            Draw("exponential", 120, 8);
        double[][] columns = [a, b, [.. skewed.Select((value, i) => value + (3 * a[i]))], c];
        TestResult result = Run(19, columns);
        double[] direction = [.. Enumerable.Range(1, 4).Select(j => result.Details[$"direction{j}"])];
        Near.Absolute([3 / Math.Sqrt(10), 0, -1 / Math.Sqrt(10), 0], direction, 0.1);
        Near.Relative(result.Statistic.Value,
            Univariate(a.Select((_, i) => direction.Select((weight, j) => weight * columns[j][i]).Sum())), 1e-9);
        Assert.True(result.Statistic >= Univariate(skewed) && result.PIsBound);
    }

    // Table 3.10 as printed, at n = 20. Its median is left out: 20,000 independent samples put that at 1.61, not 1.57.
    [Fact]
    public void Simulated_points_match_the_printed_table() =>
        new PercentagePointsRequest("mvn") { N = 20, Levels = [0.25, 0.1, 0.05] }.Table(Seeded.Cases(1500, 20_000))
            .MatchesPrinted(2.04, 2.60, 3.03);

    [Fact]
    public void Columns_that_cannot_be_tested_are_named()
    {
        double[] x = Draw("normal", 10, 9);
        string Refusal(params double[][] columns) => Assert.Throws<InputException>(() => Run(1, columns)).Message;
        Assert.Contains("two columns", Refusal(x));
        Assert.Contains("5 complete rows", Refusal(x[..4], x[4..8]));
        Assert.Contains("equal length", Refusal(x, x[..9]));
        Assert.Contains("Column 2 of the 2 given to mvn is constant", Refusal(x, new double[10]));
        Assert.Contains("linear function", Refusal(x, [.. x.Select(value => 2 - value)]));
    }
}
