using Tailfit.Host;
using Tailfit.Plugins.Materials;
using static Tailfit.Materials.Tests.Lab;

namespace Tailfit.Materials.Tests;

// Expected values are from SciPy (polyfit, beta, chi2, quad, and profiles of weibull_min's likelihood), unless a test says otherwise.
public class WeibullTests
{
    private static ProcedureResult Bearings(ProcedureOptions options = null) => Run("weibull", Example("bearings", new() { Count = "qty" }), options);

    private static double[] Figures(ProcedureResult result) =>
        [.. result.Numbers("estimates", "ml", "shape", "scale", "shapeLower", "shapeUpper"), .. result.Numbers("quantiles", "B10", "lower", "upper")];

    [Fact]
    public void Rank_regression_allows_for_counts_and_suspensions()
    {
        Near.Relative([1.5048423148870982, 1476.5503186227145], Bearings().Numbers("estimates", "rank-x-on-y", "shape", "scale"), 1e-10);
        Near.Relative([1.4803512512706383, 1504.989087434871], Bearings().Numbers("estimates", "rank-y-on-x", "shape", "scale"), 1e-10);
    }

    // By hand: of five units, one is suspended at the first failure and one before the last.
    [Theory]
    [InlineData("benard", 0.3, 5.4)]
    [InlineData("hazen", 0.5, 5)]
    public void At_a_tie_the_failure_comes_first(string positions, double offset, double divisor)
    {
        RankedFailure[] ranked = RankedFailure.Of(Sample.Of([10, 20, 40], [CensoredGroup.Above(10), CensoredGroup.Above(30)]), positions);
        Near.Relative([.. new[] { 1, 2.25, 4.125 }.Select(rank => (rank - offset) / divisor)], [.. ranked.Select(failure => failure.Position)], 1e-14);
    }

    [Fact]
    public void Likelihood_ratio_limits_agree_with_SciPy()
    {
        Near.Relative([1.5930276, 1517.2472, 0.84622472, 2.6510876, 148.92395, 603.21491], Figures(Bearings()), 1e-6);
        Sample inspected = Sample.Of([], [CensoredGroup.Below(100, 2), new(100, 200, 5), new(200, 300, 7), CensoredGroup.Above(300, 6)]);
        Near.Relative([2.3223740, 278.79577, 1.4464500, 3.4938111, 57.986821, 150.65913], Figures(Run("weibull", Input(inspected))), 1e-6);
    }

    [Fact]
    public void The_first_failures_of_a_test_get_exact_limits_and_no_unbiased_modulus()
    {
        ProcedureResult result = Run("weibull", Example("springs", new() { OnTest = 16 }));
        Near.Relative([4.1676656, 223.27742, 2.1465185, 5.8022716, 82.677200, 156.15853], Figures(result), 1e-5);
        Assert.DoesNotContain(result.Tables[0].Rows, row => row[0].Text == "unbiased");
        Assert.Contains(result.Notes, note => note.Contains("complete sample"));
    }

    // The factor and percentiles for ten values are from counting over 1.2 million fitted samples.
    [Fact]
    public void The_bounds_of_the_unbiased_modulus_use_the_uncorrected_one()
    {
        ProcedureResult result = Run("weibull", Example("springs"));
        double shape = result.Numbers("estimates", "ml", "shape")[0];
        Near.Relative([0.855 * shape, shape / 1.819, shape / 0.738], result.Numbers("estimates", "unbiased", "shape", "shapeLower", "shapeUpper"), 0.002);
    }

    [Theory]
    [InlineData("springs", null)]
    [InlineData("bearings", "qty")]
    public void A_two_sided_limit_at_80_percent_is_a_one_sided_one_at_90(string file, string? count)
    {
        double[] B10(ProcedureOptions options) => Run("weibull", Example(file, new() { Count = count }), options).Numbers("quantiles", "B10", "lower", "upper");
        double[] one = B10(With("one-sided")), two = B10(new() { Level = 0.8 });
        Near.Relative(two[0], one[0], 1e-7);
        Assert.True(double.IsNaN(one[1]) && two[1] > two[0]);
    }

    [Fact]
    public void Weibayes_counts_its_degrees_of_freedom_by_how_the_test_ended()
    {
        Near.Relative([1360.3455443379082, 1049.0426773842432], Bearings(With("shape=2")).Numbers("estimates", "weibayes", "scale", "scaleLower"), 1e-11);
        ProcedureResult ended = Bearings(With("shape=2", "failure-terminated"));
        Near.Relative([1109.0250263522757], ended.Numbers("estimates", "weibayes", "scaleLower"), 1e-11);
        Assert.Contains(ended.Warnings, warning => warning.Contains("beyond the last failure"));
    }

    // By hand: T = 4·300² + 4·400² = 1000².
    [Fact]
    public void Without_a_failure_there_is_only_a_limit()
    {
        ProcedureResult result = Run("weibull", Csv("hours,status,qty\n300,S,4\n400,S,4\n", new() { Count = "qty" }), With("shape=2"));
        Assert.Null(result.Cell("estimates", "weibayes", "scale").Number);
        Near.Relative(1000, result.Number("scaleLower63"), 1e-13);
        Near.Relative([1000 * Math.Sqrt(Math.Log(0.9) / Math.Log(0.1))], result.Numbers("quantiles", "B10", "lower"), 1e-12);
        Assert.Contains("the scale is at least 659.01 and B10 at least 213.91, with 90% confidence (one-sided)", result.Summary);
    }

    [Fact]
    public void Doubtful_assumptions_are_warned_of()
    {
        Assert.Contains(Bearings(With("shape=6")).Warnings, warning => warning.Contains("contradict"));
        Assert.DoesNotContain(Bearings(With("shape=2")).Warnings, warning => warning.Contains("contradict"));
        Assert.Contains(Run("weibull", Example("glass-63")).Warnings, warning => warning.Contains("rejects"));
    }

    [Theory]
    [InlineData("x\n>5\n>7\n", null, "--shape")]
    [InlineData("x\n5\n5\n>7\n", null, "two different values")]
    [InlineData("x\n0\n5\n7\n", null, "above 0")]
    [InlineData("x\n<3\n5\n7\n", "shape=2", "ranges")]
    public void Data_outside_the_scope_are_refused(string text, string? setting, string rule) =>
        Assert.Contains(rule, Run("weibull", Csv(text), setting is null ? null : With(setting)).Error);

    [Fact]
    public void Flags_that_could_have_no_effect_are_refused()
    {
        Assert.Throws<InputException>(() => Bearings(With("failure-terminated")));
        Assert.Contains("entry ages", Run("weibull", Csv("age,x\n1,5\n0,7\n2,9\n", new() { Entry = "age", Columns = ["x"] })).Error);
    }

    [Fact]
    public void Limits_depend_on_the_seed_a_little_and_on_the_threads_not_at_all()
    {
        double[] Of(long seed, int threads) => Figures(Run("weibull", Example("springs"), new() { Seed = seed, Threads = threads }));
        Assert.Equal(Of(1, 1), Of(1, 3));
        Assert.NotEqual(Of(1, 1), Of(2, 1));
        Near.Relative(Of(1, 1), Of(2, 1), 0.003);
    }

    [Fact]
    public void The_axis_of_a_group_is_named_for_the_column()
    {
        var input = new Data.FileInput("lot,life\n,h\nA7,120\nA7,340\nA7,410\nA7,650\n"u8.ToArray(), "made-up.csv", new() { By = ["lot"] });
        Assert.Equal("life (h)", Run("weibull", input, new() { Replicates = 99 }).Figures.Single().X.Title);
    }

    [Fact]
    public void The_figure_is_Weibull_paper()
    {
        Plot paper = Bearings().Figures.Single();
        Assert.Equal((AxisScale.Logarithmic, AxisScale.Weibull), (paper.X.Scale, paper.Y.Scale));
        Assert.Equal([152.0, 304, 471, 471, 655, 788, 903], paper.Layers.Single(layer => layer.Name == "Failures").X);
    }
}
