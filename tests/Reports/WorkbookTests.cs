using System.IO.Compression;

namespace Tailfit.Reports.Tests;

public sealed class WorkbookTests
{
    private static readonly FitResult Solved = Results.Fit with { Status = FitStatus.Ok };
    private static readonly SeriesResult Full = Results.Series with { Error = null, Peaks = null, Fits = [Solved, Results.Series.Fits[1]] };

    [Fact]
    public void Each_figure_is_a_number_under_its_heading()
    {
        var book = Book.Of(Full);
        Assert.Equal(
            ["Summary", "Design values", "Warnings and notes", "Fits", "Parameters", "Quantiles", "Exceedances", "Model figures", "Tests", "Settings"], book.Names);
        Assert.Equal([8100.0, 5000.5, 19000.0, 0.9, 2050.0, 5e9], Cells(book["Summary"].Single(), "Design value", "Lower", "Upper", "Interval level", "At year", "Count"));
        Assert.Equal([3.0, 8100.0], book["Design values"].Select(row => row["Design value"]));
        Assert.Equal([0.1 + 0.2, true, -857.2, "inf"], Cells(book["Fits"][0], "Score", "Pooled", "Support from", "Support to"));
        Assert.Equal(["kappa", "not applicable"], Cells(book["Fits"][1], "Family", "Verdict"));
        Assert.Equal([-0.4403, 0.125, -0.75, -0.25], Cells(book["Parameters"].Single(row => row["Name"] is "k"), "Estimate", "Standard error", "Lower", "Upper"));
        Assert.Contains(book["Parameters"], row => row["Name"] is "log(scale):year" && row["Estimate"] is 0.5);
        Assert.Equal(["design value", 0.01, 1 / 0.04, 1 / 0.001], Cells(book["Exceedances"][0], "Family", "Probability of this or a lower value", "Shortest return period", "Longest return period"));
        Assert.Equal([8003.25, "inf", 2.5], book["Model figures"].Take(3).Select(row => row["Value"]));
        Assert.Equal([3.25, 0.001, true, 7.0], Cells(book["Tests"][0], "Statistic", "p-value", "p is an upper bound", "classes (ad)"));
        Assert.Superset(new HashSet<object> { "Short record.", "A note.", "First.", "ad: Few values." }, book["Warnings and notes"].Select(row => row["Text"]).ToHashSet());
        Assert.Equal("-9223372036854775808", book["Settings"].Single(row => row["Setting"] is "Seed")["Value"]);
    }

    [Fact]
    public void Another_solution_does_not_take_the_verdict_of_the_chosen_one()
    {
        Dictionary<string, object> other = Book.Of(Full)["Quantiles"][^1];
        Assert.Equal("alternative 1", other["Solution"]);
        Assert.DoesNotContain("Verdict", other.Keys);
    }

    [Fact]
    public void A_rejected_fit_gives_no_design_value()
    {
        var book = Book.Of(Reported.Series with { Fits = [Reported.Fit with { Acceptable = false }] });
        Assert.DoesNotContain("Design values", book.Names);
        Assert.DoesNotContain(book["Summary"].Single().Keys, heading => heading is "Design value" or "Value");
        Assert.All(book["Quantiles"], row => Assert.Equal("rejected", row["Verdict"]));
    }

    [Fact]
    public void An_unbounded_end_and_one_not_found_differ_from_no_interval()
    {
        QuantileResult[] quantiles = [new(0.5, 2, 1) { Predictive = 1.5 }, new(0.9, 10, 2) { Lower = 1 }, new(0.99, 100, 3) { Lower = double.NaN, Upper = 4 }];
        var rows = Book.Of(Reported.Series with { Fits = [Reported.Fit with { Quantiles = quantiles }] })["Quantiles"];
        Assert.Equal([null, null, 1.5], Cells(rows[0], "Lower", "Upper", "Predictive value"));
        Assert.Equal([1.0, "inf"], Cells(rows[1], "Lower", "Upper"));
        Assert.Equal(["not found", 4.0], Cells(rows[2], "Lower", "Upper"));
    }

    [Fact]
    public void Any_double_reads_back_exactly()
    {
        var random = new Random(1);
        double[] numbers = [.. Enumerable.Range(0, 2000).Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, long.MaxValue))).Where(double.IsFinite)];
        Assert.Equal(numbers.Cast<object>(), Book.Of(Table("numbers", numbers.Select(number => (Datum)number)))["Numbers"].Select(row => row["x"]));
    }

    [Fact]
    public void Any_text_reads_back_as_text()
    {
        string[] pieces = ["=", "+1", "@", "_x", "0041", "_", "\0", "\a", "\r", "\n", "\t", " ", "\uFFFF", "🌊", "<f>", "&", "]]>", "'"];
        var random = new Random(1);
        string[] texts = [.. Enumerable.Range(0, 2000).Select(_ => string.Concat(random.GetItems(pieces, random.Next(1, 7))))];
        var book = Book.Of(Table("texts", texts.Select(text => (Datum)text)));
        Assert.Equal(texts, book["Texts"].Select(row => (string)row["x"]), StringComparer.Ordinal);
        Assert.Empty(book.Xml("Texts").All("f"));
        Assert.Equal("a\uFFFDb", Book.Of(Table("texts", ["a\uD800b"]))["Texts"][0]["x"]);
    }

    [Fact]
    public void A_text_too_long_for_a_cell_is_kept_in_parts()
    {
        string text = string.Concat(Enumerable.Repeat("🌊", 40_000)), longest = new('a', 32_767);
        var book = Book.Of(Table("texts", [text, longest]));
        Assert.InRange(((string)book["Texts"][0]["x"]).Length, 32_000, 32_767);
        Assert.Equal(longest, book["Texts"][1]["x"]);
        Assert.All(book["Overflow"], row => Assert.Equal(["Texts", "B2"], Cells(row, "Sheet", "Cell")));
        Assert.Equal(text, string.Concat(book["Overflow"].Select(row => row["Text"])));
        Assert.Contains("too long for a cell", Assert.Single(book.Notices));
    }

    [Fact]
    public void Rows_past_the_last_of_a_sheet_go_on_in_another()
    {
        const int Rows = 1_048_576;
        IReadOnlyList<Datum>[] rows = [.. Enumerable.Repeat<IReadOnlyList<Datum>>([1], Rows - 1), [2], [3]];
        var book = new Book(stream => XlsxPackage.Write(stream, [new("Data", [new DisplayTable("", ["x"], rows)])], default));
        Assert.Equal(["Data", "Data (2)", "Overflow"], book.Names);
        Assert.Equal(Rows, book.CountRows("Data"));
        Assert.Equal([2.0, 3.0], book["Data (2)"].Select(row => row["x"]));
        Assert.Contains("Data (2)", Assert.Single(book.Notices));
    }

    [Fact]
    public void More_columns_than_a_sheet_has_are_refused_with_nothing_written()
    {
        ResultTable wide = new("wide", [.. Enumerable.Range(0, 16_384).Select(i => $"c{i}")], [[.. Enumerable.Repeat<Datum>(1, 16_384)]]);
        var output = new MemoryStream();
        var error = Assert.Throws<InputException>(() => WorkbookReport.WriteProcedure(output, new("made-up", [new() { Name = "a", Tables = [wide] }])));
        Assert.Contains("16385 columns", error.Message);
        Assert.Equal(0, output.Length);
    }

    [Fact]
    public void Sheets_take_names_that_Excel_allows()
    {
        string[] wanted = ["summary", "history", "overflow", "a/b:[c]?", "'quoted'", "*", new('x', 40), new('x', 41)];
        var book = Book.Of(new ProcedureResult { Name = "a", Tables = [.. wanted.Select(name => new ResultTable(name, ["x"], [[1]]))] });
        string thirty = "X" + new string('x', 30);
        Assert.Equal(["Summary", "Summary (2)", "History (2)", "Overflow (2)", "A b  c", "quoted", "Table", thirty, thirty[..27] + " (2)", "Settings", "Overflow"], book.Names);
        Assert.Equal(wanted.Length, book.Notices.Count);
    }

    [Fact]
    public void The_tables_of_a_batch_share_a_sheet_by_their_headings()
    {
        ProcedureResult first = new() { Name = "a", Tables = [new("sites", ["n", "D"], [[1, 2]])], Warnings = ["Short."] };
        ProcedureResult second = new() { Name = "b", Tables = [new("sites", ["D", "Z", "n"], [[3, true, 4]])], Values = new Dictionary<string, Datum> { ["stationSkew"] = 0.5 } };
        var book = Book.Of(first, second, new() { Name = "c", Error = "Too few." });
        Assert.Equal(["a", 1.0, 2.0, null], Cells(book["Sites"][0], "Result", "n", "D", "Z"));
        Assert.Equal(["b", 4.0, 3.0, true], Cells(book["Sites"][1], "Result", "n", "D", "Z"));
        Assert.Equal(["b", "Station skew", 0.5], Cells(book["Values"].Single(), "Result", "Name", "Value"));
        Assert.Equal(["Short.", "Too few."], book["Warnings and notes"].Select(row => row["Text"]));
    }

    [Fact]
    public void Times_are_dates_where_Excel_has_them()
    {
        Observation[] rows = [new(1, 1) { Time = new(1893, 5, 17) }, new(2, 2) { Time = new(2000, 1, 1, 12, 0, 0) }];
        var book = new Book(stream => WorkbookReport.WriteDescriptions(stream, [Results.Description], [new Observations(rows).ToSeries("a")]));

        // Day 1 is 1 January 1900, and Excel counts a 29 February in that year: 100 years of 365 days, 25 leap days, and 1.
        Assert.Equal(["1893-05-17", 36_526.5], book["Data"].Select(row => row["Time"]));
    }

    [Fact]
    public void A_stream_that_cannot_seek_gets_the_same_bytes_and_no_date()
    {
        var packed = new MemoryStream();
        using (var forward = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            WorkbookReport.WriteFits(forward, new([Full]) { Run = Results.Run }, []);
        }

        var bytes = new MemoryStream();
        new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress).CopyTo(bytes);
        Assert.Equal(Book.Of(Full).Bytes, bytes.ToArray());
        Assert.All(new ZipArchive(bytes).Entries, entry => Assert.Equal(1980, entry.LastWriteTime.Year));
    }

    private static object[] Cells(Dictionary<string, object> row, params string[] headings) => Array.ConvertAll(headings, row.GetValueOrDefault);

    private static ProcedureResult Table(string name, IEnumerable<Datum> cells) => new() { Name = "a", Tables = [new(name, ["x"], [.. cells.Select(cell => new[] { cell })])] };
}
