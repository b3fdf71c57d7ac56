using static Tailfit.Abstractions.CensoredGroup;
using static Tailfit.Data.Tests.Books;

namespace Tailfit.Data.Tests;

public class WorkbookTests
{
    private static readonly object[][] Data =
        [["Tests"], [], [null, "id", "Load"], [null, null, "[kN]"], [null, 1, 1.234], [null, 2, 987], [null, 3, " 0.1 "]];

    [Fact]
    public void Numbers_are_read_exactly_from_the_one_sheet_with_data()
    {
        Series series = Assert.Single(All(Book(("Notes", [["Made up in"], [2020]]), ("Data", Data))));
        Holds(series, 1.234, 987, 0.1);
        Assert.Equal(("Load", "kN"), (series.Name, series.Unit));
        Says(series, "sheet 'Data'");
        Assert.Throws<NotSupportedException>(() => System.Text.Encoding.GetEncoding(1252));
    }

    [Fact]
    public void Several_sheets_need_a_choice()
    {
        byte[] book = Book(("One", Data), ("Two", [["v"], [0.1 + 0.2], [1e-300]]));
        Assert.Contains("--sheet: One, Two", Refusal(book));
        Holds(All(book, new() { Sheet = "two" })[0], 0.1 + 0.2, 1e-300);
        Holds(All(book, new() { Sheet = "1" })[0], 1.234, 987, 0.1);
        Assert.Contains("no sheet 'Three'", Refusal(book, new() { Sheet = "Three" }));
    }

    [Fact]
    public void Numbers_stored_as_text_are_not_guessed()
    {
        byte[] book = Book(("S", [["v"], [1.5], ["1,234"]]));
        Assert.Contains("--decimal", Refusal(book));
        Holds(All(book, new() { DecimalMark = ',' })[0], 1.5, 1.234);
    }

    [Fact]
    public void Dates_are_dates()
    {
        byte[] book = Book(("S", [["when", "v"], [new DateTime(2020, 1, 2), 5], [new DateTime(2020, 1, 3, 6, 0, 0), 8],
            [new DateTime(2020, 2, 1), 7]]));
        Holds(All(book, new() { Maxima = TimeBlock.Month, Coverage = 0 })[0], 8, 7);
    }

    [Fact]
    public void A_damaged_workbook_gives_a_message()
    {
        byte[] book = Book(("S", Data));
        Assert.Contains("damaged", Refusal(book[..^40]));
        Assert.Contains("not an Excel workbook", Refusal(Zip(new() { ["a.csv"] = "1" })));
        Assert.Contains("damaged", Refusal([0xD0, 0xCF, 0x11, 0xE0, .. new byte[600]]));
    }

    [Theory]
    [InlineData("1.050", "1.250")]
    [InlineData("1,050", "1,250")]
    public void Text_that_reads_both_ways_is_refused_with_either_mark(string first, string second)
    {
        byte[] book = Book(("S", [["depth", "v"], [2.5, first], [3.5, second]]));
        Assert.Contains("line 2 is stored as text", Refusal(book, Column("v")));
        Holds(All(book, Column("v") with { DecimalMark = first[1] == '.' ? ',' : '.' })[0], 1050, 1250);
    }

    [Fact]
    public void Text_with_decimal_commas_may_stand_among_stored_numbers()
    {
        Holds(All(Book(("S", [["v"], ["12,5"], [1.234], ["1.000,5"], [0.1 + 0.2]])))[0], 12.5, 1.234, 1000.5, 0.1 + 0.2);
        Holds(All(Book(("S", [["2,5", 1.234, 3.5], [4.125, "6,5", 1.5]])), new() { Pool = true })[0], 2.5, 1.234, 3.5, 4.125,
            6.5, 1.5);
    }

    [Fact]
    public void A_merged_cell_stands_for_each_of_its_rows()
    {
        object[][] rows =
        [
            ["Fatigue tests"], ["batch", "cycles", "remark"], [null, "[-]"], ["A", 120], [null, 500, "runout"], ["B", 500],
            [null, 90],
        ];
        Series[] all =
            All(new Books { Merges = ["A1:C1", "A2:A3", "C2:C3", "A4:A5", "A6:A7", "C5:C6"] }.Of(rows), new() { By = ["batch"] });
        Assert.Equal(["A", "B"], all.Select(series => series.Name));
        Holds(all[0], 120);
        Holds(all[1], 90);
        Assert.All(all, series => Assert.Equal([Above(500)], series.Sample.Censored.ToArray()));
        Says(all[0], "Column C: Read a merged cell as standing in each of its rows, and so in 1 row more (line 6)");

        byte[] gap = new Books { Merges = ["B3:B4"] }.Of([["cycles", "remark"], [120], [null, "runout"], [500]]);
        Assert.Equal([Above(500)], All(gap)[0].Sample.Censored.ToArray());

        Series tall = All(new Books { Merges = ["A2:A3"] }.Of([["v"], [5], [], [7]]))[0];
        Holds(tall, 5, 7);
        Assert.Equal(0, tall.Missing);
    }

    [Fact]
    public void Hidden_rows_and_columns_are_read_and_named()
    {
        Series series = All(new Books { HiddenLines = [3, 5], Columns = "<col min='1' max='1' hidden='true'/>" }
            .Of([["v"], [5], [9], [6], [2]]))[0];
        Holds(series, 5, 9, 6, 2);
        Says(series, "hides or filters out (lines 3, 5)");
        Says(series, "Column A: The sheet hides this column");
    }

    [Theory]
    [InlineData("1")]
    [InlineData("true")]
    public void Dates_of_the_1904_system_fall_in_their_own_years(string flag)
    {
        // 31 December 2019 and the next day are the days 42368 and 42369 from 1 January 1904.
        var books = new Books { Settings = $"date1904='{flag}'" };
        var options = new ReadOptions { Maxima = TimeBlock.Year, Coverage = 0.001, Time = ["date"] };
        Says(All(books.Of([["date", "v"], [Shown(42368, "d.m.yy"), 5], [Shown(42369, "d.m.yy"), 8]]), options)[0],
            "2019 (1 of 365 days), 2020");
        Says(All(books.Of([["date", "v"], [42368, 5], [42369, 8]]), options)[0], "2019 (1 of 365 days), 2020");
    }

    [Theory]
    [InlineData("")]
    [InlineData("date1904='1'")]
    public void Clock_cells_are_times_of_day(string settings)
    {
        object[] Row(int day, double clock, int value) => [Shown(day, "yyyy-mm-dd"), Shown(clock, "h:mm AM/PM"), value];
        byte[] book = new Books { Settings = settings }
            .Of([["date", "clock", "v"], Row(40000, 0, 5), Row(40000, 0.75, 7), Row(40040, 0, 3)]);
        Holds(All(book, new() { Maxima = TimeBlock.Month, Coverage = 0, Time = ["date,clock"] })[0], 7, 3);
    }

    [Fact]
    public void Formats_that_change_the_meaning_of_a_number_are_heeded()
    {
        Series lives = All(Book(("S",
            [["unit", "life"], [1, Shown(5.25, "[h]:mm")], [2, Shown(0.5, "[h]:mm")], [3, Shown(400, "[h]:mm")]])))[0];
        Holds(lives, 126, 12, 9600);
        Assert.Equal("h", lives.Unit);

        Series bounded = All(Book(("S",
            [["v"], [Shown(0.5, "\"<\"0.0")], [Shown(7, "0 \"days\"")], [Shown(9, @"[Red]\>0")], [Shown(3, "[<5]0.0;0")]])))[0];
        Holds(bounded, 7, 3);
        Assert.Equal([Below(0.5), Above(9)], bounded.Sample.Censored.ToArray());
        Says(All(Book(("S", [["v"], [Shown(0.125, "0.0%")]])))[0], "as fractions");
    }

    [Fact]
    public void A_stray_cell_is_no_part_of_the_table()
    {
        const string strays = "<row r='900000'><c r='B900000' s='1'/></row><row r='1048576'><c r='XFD1048576'><v>1</v></c></row>";
        Series series = All(new Books { Tail = strays }.Of([["v"], [5], [9]]))[0];
        Holds(series, 5, 9);
        Assert.Equal(["Passed over cells to the right of the table in 1 row (line 1048576)."], series.Notes);
        Says(All(new Books { Tail = "<row r='5000'><c r='B5000'><v>1</v></c></row>" }.Of([["id", "v"], [1, 5], [2, 9]]))[0],
            "line 5000, far below");
    }

    [Fact]
    public void A_strict_workbook_has_its_dates_as_text()
    {
        string Row(string date, string clock, int value) =>
            $"<row><c t='d' s='1'><v>{date}</v></c><c t='d'><v>{clock}</v></c><c><f>1+1</f><v>{value}</v></c></row>";
        var books = new Books
        {
            IsStrict = true,
            Columns = "<col min='1' max='1' style='0'/>",
            Tail = Row("2020-01-31", "00:00:00", 5) + Row("2020-01-31T00:00:00", "23:00:00.000", 7)
                + Row("2020-02-01", "06:00:00", 3),
        };
        Holds(All(books.Of([["date", "clock", "v"]]),
            new() { Maxima = TimeBlock.Month, Coverage = 0, Time = ["date,clock"] })[0], 7, 3);
    }

    [Fact]
    public void Formulas_without_values_and_phonetic_hints_are_no_data()
    {
        const string rows = "<row><c><f>A2*2</f></c></row>"
            + "<row><c t='inlineStr'><is><r><t>1</t></r><r><t>2</t></r><rPh><t>9</t></rPh></is></c></row>";
        Series series = All(new Books { Tail = rows }.Of([["v"], [5]]))[0];
        Holds(series, 5, 12);
        Says(series, "formula but no saved value (line 3)");
    }

    // The file is made up, and was written by xlwt in the 1904 date system.
    [Fact]
    public void An_xls_workbook_is_read_in_the_same_way()
    {
        byte[] book = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "made-up.xls"));
        Series lives = All(book, new() { Sheet = "Lives" })[0];
        Holds(lives, 126, 12, 60);
        Assert.Equal([Above(240, 2)], lives.Sample.Censored.ToArray());
        Says(lives, "filters out (line 3)");

        Series flows = All(book, new() { Sheet = "Flows", Maxima = TimeBlock.Year, Coverage = 0.001, Time = ["date,clock"] })[0];
        Holds(flows, 7.5, 3.125);
        Says(flows, "2019 (1 of 365 days), 2020");
    }

    [Fact]
    public void What_cannot_be_read_is_named()
    {
        Assert.Contains(".ods", Refusal(Zip(new() { ["content.xml"] = "<a/>" })));
        Assert.Contains("1,048,576 rows", Refusal(new Books { Tail = "<row r='1048577'/>" }.Of(Data)));
        Assert.Contains("16,384 columns", Refusal(new Books { Tail = "<row><c r='XFE9'/></row>" }.Of(Data)));
        Assert.Contains("Row 2 is out of order", Refusal(new Books { Tail = "<row r='2'/>" }.Of(Data)));
        Assert.Contains("100,000,000 cells",
            Refusal(new Books { Tail = Repeat("<row><c><v>1</v></c><c r='XFD1'><v>1</v></c></row>", 7000) }
            .Of([["v"]]), Column("1")));
    }
}
