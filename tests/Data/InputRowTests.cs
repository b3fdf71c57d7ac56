using System.Text;

namespace Tailfit.Data.Tests;

public class InputRowTests
{
    [Fact]
    public void Named_columns_are_read_with_the_care_that_a_series_gets()
    {
        FileInput input = Input("# Made up\nSite;Upper limit;Mean (mm)\n007;inf;1,5\n\n008;;2.000,25\nTotal;;2.001,75\n");
        List<string> notes = [];
        IReadOnlyList<InputRow> rows = input.ReadRows(["mean", "upper_limit"], ["site"], notes);
        Assert.True(input.HasColumns("site", "mean") && !input.HasColumns("site", "n"));
        Assert.Equal([(3, "007", 1.5, double.PositiveInfinity), (5, "008", 2000.25, double.NaN)], rows.Select(row => (row.Line, row.Texts[0], row.Numbers[0], row.Numbers[1])));
        Assert.Contains(notes, note => note.Contains("labelled as a total", StringComparison.Ordinal));
    }

    [Fact]
    public void A_bad_cell_a_missing_column_and_an_idle_option_are_named()
    {
        static string Refusal(string column, ReadOptions options = null) =>
            Assert.Throws<InputException>(() => Input("a,b\n1,2\n3,x7\n4,5\n").ReadRows([column], [], [], options)).Message;
        Assert.Contains("Line 3", Refusal("b"));
        Assert.Contains("The columns are: a, b", Refusal("c"));
        Assert.Contains("does not take --count", Refusal("a", new() { Count = "b" }));
    }

    private static FileInput Input(string text) => new(Encoding.UTF8.GetBytes(text), "rows.csv");
}
