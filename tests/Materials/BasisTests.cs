using static Tailfit.Materials.Tests.Lab;

namespace Tailfit.Materials.Tests;

// Expected values for the made-up laminate are from SciPy: nct, quad, anderson, anderson_ksamp and levene.
public class BasisTests
{
    private static ProcedureResult Laminate(string condition, params string[] settings) =>
        Run("basis", Example("laminate", new() { Where = [new("condition", condition)] }), With(["batch=batch", .. settings]));

    [Theory]
    [InlineData("dry", "normal", 617.36130274242, 647.768900410334)]
    [InlineData("dry", "lognormal", 620.097073375164, 648.3000035916921)]
    [InlineData("dry", "weibull", 582.9795624232279, 638.3477300300253)]
    [InlineData("dry", "anova", 608.1716206747949, 642.1939292346997)]
    [InlineData("wet", "weibull", 415.8342115270483, 469.30765738827023)]
    [InlineData("wet", "anova", 396.29743551131617, 447.04239500185275)]
    public void Basis_values_agree_with_SciPy(string condition, string method, double a, double b) =>
        Near.Relative([a, b], Laminate(condition, "weibull=conditional").Numbers("basis", method, "A", "B"), 1e-8);

    [Theory]
    [InlineData("dry", 0.3844374880791101, 0.35221044980696864, 0.09876070382074531, 0.3415266994017042)]
    [InlineData("wet", 5.239970208013088, 0.9996372592687001, 0.17883267749005657, 0.25902155356740386)]
    public void Screening_agrees_with_SciPy(string condition, double standardizedAdk, double levene, double normal, double weibull)
    {
        ProcedureResult result = Laminate(condition);
        double sigma = (result.Number("adkCritical") - 1) / (1.96 + (1.149 / 2) - (0.391 / 4));
        Near.Relative([standardizedAdk, levene], [(result.Number("adk") - 1) / sigma, result.Number("leveneP")], 1e-9);
        Near.Relative([normal, weibull], [.. result.Numbers("basis", "normal", "osl"), .. result.Numbers("basis", "weibull", "osl")], 1e-6);
    }

    [Fact]
    public void Batches_that_differ_leave_only_anova()
    {
        ProcedureResult result = Laminate("wet");
        Assert.True(result.Values["batchesDiffer"].Truth);
        Assert.False(result.Cell("basis", "normal", "applies").Truth);
        Assert.Contains("Use the anova method: B-basis 447.04, A-basis 396.3.", result.Summary);
        Assert.Equal([483.1], result.Numbers("outliers", "its batch", "value"));
    }

    [Fact]
    public void The_first_family_that_passes_is_used_and_the_Weibull_method_is_named()
    {
        Assert.Equal("normal", Laminate("dry").Values["method"].Text);
        ProcedureResult result = Laminate("dry", "first=weibull");
        Assert.Equal("weibull", result.Values["method"].Text);
        Assert.Equal(result.Cell("weibullMethods", "pivotal", "B"), result.Values["B"]);
        Assert.Contains(result.Conventions, sentence => sentence.Contains("pivotal"));
    }

    [Fact]
    public void Where_no_family_passes_an_order_statistic_is_used()
    {
        ProcedureResult result = Run("basis", Example("glass-63"));
        Assert.Equal("distribution-free", result.Values["method"].Text);
        Assert.Equal(Examples.Load("glass-63").Values[2], result.Number("B"));
        Assert.Null(result.Values["batchesDiffer"].Truth);
        Assert.Contains(result.Warnings, warning => warning.Contains("no --batch"));
    }

    [Fact]
    public void Outliers_are_found_one_after_another_and_kept()
    {
        ProcedureResult result = Run("basis", Input(Sample.Of([.. Enumerable.Range(100, 20).Select(x => (double)x), 60, 400])));
        Assert.Equal([400.0, 60.0], result.Tables.Single(table => table.Name == "outliers").Rows.Select(row => row[2].Number.Value));
        Assert.Equal(22, result.Number("n"));
    }

    [Fact]
    public void Batches_go_with_groups_conditions_and_several_columns()
    {
        const string Text = "site,lot,keep,x,y\na/b,1/2,yes,10,21\nc,1/2,yes,50,61\na/b,2,yes,14,\na/b,1/2,yes,12,25\na/b,2,no,99,99\na/b,2,yes,17,\nc,3,yes,54,67\n";
        ProcedureResult[] results = RunAll("basis", Csv(Text, new() { By = ["site"], Columns = ["x", "y"], Where = [new("keep", "yes")] }), With("batch=lot"));
        Assert.Equal(["a/b/x", "a/b/y", "c/x", "c/y"], results.Select(result => result.Name));
        Assert.Equal([2.0, 1, 2, 2], results.Select(result => result.Number("batches")));
        Assert.Equal([2, 11, 2, 15.5], [.. results[0].Numbers("batches", "1/2", "n", "mean"), .. results[0].Numbers("batches", "2", "n", "mean")]);
        Assert.Contains(results[1].Notes, note => note.Contains("2 rows with no value"));
    }

    [Theory]
    [InlineData("lot,x\nA,1.5\n,2.5\nB,3.1\nB,4.7\n", "batch is blank")]
    [InlineData("lot,x\nA,1.5\nA,>2.5\nB,3.1\n", "censored")]
    [InlineData("lot,x\nA,1.5\nA,broke\nB,3.1\n", "Line 3")]
    [InlineData("lot,x\nA,1.5\n", "two specimens")]
    [InlineData("lot,x\nA,1.5\nB,1.5\n", "scatter")]
    public void Data_outside_the_scope_are_refused(string text, string rule) =>
        Assert.Contains(rule, Run("basis", Csv(text, new() { Columns = ["x"] }), With("batch=lot")).Error);

    [Fact]
    public void Batches_that_differ_only_in_letter_case_are_warned_of() => Assert.Contains(
        Run("basis", Csv("lot,x\nA,1.5\na,2.5\nB,-3.1\nB,4.7\n"), With("batch=lot")).Warnings, warning => warning.StartsWith("A and a", StringComparison.Ordinal));

    [Fact]
    public void A_batch_column_that_cannot_be_used_is_an_error()
    {
        Assert.Contains("--batch", Assert.Throws<InputException>(() => Run("basis", Example("laminate"), With("batch=lot"))).Message);
        Assert.Throws<InputException>(() => Run("basis", Example("laminate", new() { By = ["batch"] }), With("batch=batch")));
        Assert.Throws<InputException>(() => Run("basis", Input(Sample.Of(1, 2, 4)), With("batch=batch")));
    }

    [Fact]
    public void Methods_that_need_positive_values_give_none_without_them()
    {
        ProcedureResult result = Run("basis", Input(Sample.Of(-1, 0.5, 1, 2, 3.5)));
        Assert.Equal("normal", result.Values["method"].Text);
        Assert.All(["lognormal", "weibull", "distribution-free"], method => Assert.Null(result.Cell("basis", method, "B").Number));
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void Values_follow_a_change_of_units(double unit)
    {
        Sample sample = Examples.Load("springs");
        ProcedureResult plain = Run("basis", Input(sample)), scaled = Run("basis", Input(sample.Map(x => x * unit)));
        Assert.All(["normal", "lognormal", "weibull", "distribution-free"], method =>
            Near.Relative(unit * plain.Numbers("basis", method, "B")[0], scaled.Numbers("basis", method, "B")[0], 1e-8));
    }
}
