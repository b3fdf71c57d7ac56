namespace Tailfit.Reports.Tests;

public class DisplayTableTests
{
    [Fact]
    public void Only_a_column_that_is_empty_in_every_row_is_left_out()
    {
        DisplayTable table = new DisplayTable("T", ["a", "b", "c", "d"], [[1.5, default, "", default], [2.5, double.NaN, "", false]]).WithoutEmptyColumns();
        Assert.Equal(["a", "d"], table.Headings);
        Assert.Equal(["1.5", "", "2.5", "no"], table.Rows.SelectMany(row => row).Select(DisplayTable.Spelling));
    }
}
