namespace Tailfit.Data.Tests;

public class SummaryRowTests
{
    // Their mean is 41.4667 and their standard deviation 2.443.
    private static readonly double[] Strengths = [41.2, 37.9, 41.8, 45, 39.9, 43];

    private static string Table(string prefix) =>
        "Specimen,fc\n" + string.Concat(Strengths.Select((value, i) => FormattableString.Invariant($"{prefix}{i + 1},{value}\n")));

    [Theory]
    [InlineData("", "Average (MPa),41.5\nStd. Dev. (MPa),2.4\nCOV (%),5.9\n")]
    [InlineData("", "\nx̄,41.5\ns,2.4\nν,5.9\n")]
    [InlineData("", "Mean:,41.5\nMean + 2 SD,46.4\nSpec limit,35\n")]
    [InlineData("A", "Mittelwert,41.5\nS.D.,2.4\nC.V. %,5.9\nMin,37.9\n")]
    public void Summaries_under_a_table_are_left_out(string prefix, string summaries)
    {
        Series series = One(Table(prefix) + summaries);
        Holds(series, Strengths);
        Says(series, "labelled as a total or other summary");
    }

    [Theory]
    [InlineData("", "Spec limit,35\n", "may be no measurement, to judge by its label and place (line 8)")]
    [InlineData("A", "Mean,41.5\nSpec limit,35\n", "may be no measurement, to judge by its label and place (line 9)")]
    [InlineData("", ",41.4666666667\n", "is the mean of the others")]
    [InlineData("", "\n,41.5\n,2.44\n", "Value 7 of 8, 41.5, is the mean of those before it")]
    public void A_row_that_may_be_a_summary_is_pointed_out(string prefix, string rows, string note) => Says(One(Table(prefix) + rows), note);

    [Fact]
    public void Dated_rows_after_a_subtotal_are_kept()
    {
        Series series = One("date;q\nJan 5, 2020;1.5\nFeb 5, 2020;2.5\nTotal;4\nJan 5, 2021;3.5\nFeb 5, 2021;7.5\n");
        Holds(series, 1.5, 2.5, 3.5, 7.5);
        Assert.Single(series.Notes);
    }

    [Fact]
    public void A_missing_first_value_is_no_row_of_units() => Assert.Equal(1, One("flow\nn/a\n3.5\n4.1\n").Missing);

    [Fact]
    public void A_plain_table_gets_no_note() => Assert.Empty(One(Table("A") + "N,40\nS,41.3\n").Notes);
}
