namespace Tailfit.Data.Tests;

public class ColumnTests
{
    [Fact]
    public void The_examples_need_no_option()
    {
        Series llano = Assert.Single(SeriesReader.Read(Examples.PathOf("llano")));
        Holds(llano, Examples.Values("llano"));
        Assert.Equal("peak_m3s", llano.Name);
        Assert.Empty(llano.Notes);
        Says(Assert.Single(SeriesReader.Read(Examples.PathOf("ice"))), "set looks like a grouping column");
    }

    [Theory]
    [InlineData("Specimen no.,strength\n12,5\n31,9\n47,6\n", "strength")]
    [InlineData("water_year,Q,siteId\n1990,5,77\n1995,9,77\n1997,6,77\n", "Q")]
    [InlineData("when,rain\n20200105,5\n20210307,9\n20220911,6\n", "rain")]
    [InlineData("year,count\n1990,5\n1991,9\n1992,6\n", "count")]
    [InlineData("time,failed,qty\n5,1,2\n9,0,7\n6,1,1\n", "time")]
    [InlineData("year,rain per day\n1990,5\n1991,9\n1992,6\n", "rain per day")]
    public void The_value_column_is_chosen_when_it_is_plain(string text, string name)
    {
        Holds(One(text), 5, 9, 6);
        Assert.Equal(name, One(text).Name);
    }

    [Theory]
    [InlineData("year,flow,stage\n1990,5,1.5\n1991,9,1.7\n", "flow, stage")]
    [InlineData("time,temperature\n5,80\n6,90\n9,85\n", "time, temperature")]
    [InlineData("site,2019,2020\nA,1.5,2.5\nB,3.5,4.5\n", "2019, 2020")]
    [InlineData("1.5 200\n2.5 100\n2.1 300\n", "column 1, column 2")]
    [InlineData("1.5,200,0.01\n2.5,100,0.02\n2.1,300,0.04\n", "column 1, column 2, column 3")]
    [InlineData("year,flow\n1990,NA\n1991,NA\n1992,NA\n", "no usable values")]
    [InlineData("site,year\nA,1990\nB,1991\n", "No column plainly")]
    [InlineData("a,b\nx,y\n", "No column holds numbers")]
    public void Otherwise_the_candidates_are_listed(string text, string list) => Assert.Contains(list, Refusal(text));

    [Theory]
    [InlineData("unit,life\n1,5.5 h\n2,9 h\n3,6 h\n", "h")]
    [InlineData("unit;life\n101;5,5kN\n102;9kN\n104;6kN\n", "kN", "life")]
    [InlineData("life\n5.5 N/mm2\n9 N/mm2\n6 N/mm2\n", "N/mm2")]
    [InlineData("Results\n\nlife\n5,5 Std\n9 Std\n6 Std\n", "Std")]
    [InlineData("5.5%\n9%\nNA\n6%\n", "%")]
    [InlineData("part,life\n1,5:30:00\n2,9:00:00\n3,6:00:00\n", "h", "life")]
    public void A_unit_in_every_cell_is_the_column_s_unit(string text, string unit, params string[] columns)
    {
        Series series = One(text, Column(columns));
        Holds(series, 5.5, 9, 6);
        Assert.Equal(unit, series.Unit);
    }

    [Theory]
    [InlineData("unit,life\n1,5 h\n2,9 d\n3,6 h\n", "Line 3: '9 d' in life is not a number in h")]
    [InlineData("life\n5 h\n9\n6 h\n", "Line 3")]
    [InlineData("k,life\n1,~50\n2,~90\n3,~60\n", "Line 2: '~50' in life")]
    [InlineData("k,life\n11,long\n12,short\n13,long\n14,short\n16,long\n", "k seems only to number the rows")]
    [InlineData("k,life\n4,$20\n1,$30\n5,$50\n2,$60\n3,$90\n", "Line 2: '$20' in life")]
    [InlineData("k,life\n1,125:30\n2,40:15\n3,96:00\n", "Line 2: '125:30' in life")]
    [InlineData("unit,life\n1,52 h\n2,31 hrs\n3,8 hours\n4,3 wk\n5,2 d\n", "Line 2: '52 h' in life")]
    [InlineData("temp,life\n80,5:00:00\n90,7:30:00\n85,3:00:00\n", "Several columns")]
    [InlineData("specimen\n1\n2\n3\n", "No column plainly")]
    [InlineData("temp,life\n80,5 h\n120,9 h\n90,6 h\n", "Several columns")]
    public void Row_numbers_never_stand_in_for_values_that_cannot_be_read(string text, string message) =>
        Assert.Contains(message, Refusal(text));

    [Theory]
    [InlineData("Number in State,t\n2,5.5\n1,9\n12,6\n", "Number in State looks like a column of counts")]
    [InlineData("No. of units,t\n2,5.5\n3,9\n12,6\n", "No. of units looks like a column of counts")]
    [InlineData("k,t\n1,5.5\n1,9\n12,6\n", "k looks like a column of counts")]
    [InlineData("t,QC flag\n5.5,\n9,E\n6,\n", "QC flag may qualify the values ('E')")]
    [InlineData("t,unit\n5.5,h\n9,d\n6,h\n", "unit holds several units")]
    public void An_unused_column_that_may_matter_is_named(string text, string note) => Says(One(text, Column("t")), note);

    [Fact]
    public void A_guess_of_the_value_column_that_may_be_wrong_is_stated()
    {
        Says(One("temp,life\n80,~50\n120,~90\n90,~60\n"), "life has numbers mixed with text");
        Says(One("unit life\n1 52 h\n2 31 h\n3 8 d\n", Column("life")), "holds several units");
        Says(One("year,flow\n1990,11\n1991,12\n1992,13\n"), "go one by one");
    }

    [Fact]
    public void Names_that_look_like_quantities_stay_names() => Holds(One("site,1h,24h\nA,5,20\nB,9,31\n", Column("24h")), 20, 31);

    [Fact]
    public void A_later_header_with_other_columns_is_an_error() => Assert.Contains(
        "Line 4 is a header with other columns",
        Refusal("year,flow,stage\n1990,50,1.5\n1991,90,1.7\nyear,flow,rain,stage\n" + Repeat("1992,60,8,1.6\n", 5),
            Column("flow")));

    [Fact]
    public void Evenly_spaced_lives_are_not_taken_for_a_key()
    {
        Holds(One("time,failed,count\n1,1,4\n2,1,1\n3,0,90\n"), 1, 2, 3);
        Assert.Contains("time, load", Refusal("time,failed,load\n10,1,4.5\n20,1,1.5\n30,0,2.5\n", new() { Event = "failed" }));
        Assert.Contains("bin, count", Refusal("bin,count\n1,4\n2,11\n3,5\n"));
    }

    [Fact]
    public void Names_match_loosely_unless_that_is_ambiguous()
    {
        const string text = "MM,mm, Peak Flow (m3/s),x,x,\"a,b\"\n1,2,3,4,5,6\n";
        foreach ((string name, int value) in new[] { ("MM", 1), ("mm", 2), ("peak  flow", 3), ("peak_flow", 3), ("5", 5), ("a,b", 6) })
        {
            Holds(One(text, Column(name)), value);
        }

        Assert.Contains("fits 2 columns", Refusal(text, Column("Mm")));
        Assert.Contains("as in --column 4", Refusal(text, Column("x")));
        Assert.Contains("The columns are: MM, mm", Refusal(text, Column("y")));
        Assert.Equal(["MM", "x (column 5)"], All(text, Column("MM,5")).Select(series => series.Name));
    }

    [Fact]
    public void A_block_of_numbers_is_one_series()
    {
        Series block = One("3.1 4.1 5.9\n2.6 5.3 5.8\n9.7 9.3 2.3\n");
        Assert.Equal(9, block.Sample.Count);
        Says(block, "one series");
        Holds(One("a,b\n1.5,200\n2.5,100\n", new() { Pool = true }), 1.5, 2.5, 100, 200);
    }

    [Fact]
    public void Missing_values_are_counted_with_their_lines()
    {
        Series series = One("v\nNA\n1\n\n#N/A\n2\n-999.0\nlost\n3\n", new() { Missing = ["-999", "lost"] });
        Holds(series, 1, 2, 3);
        Assert.Equal(5, series.Missing);
        Assert.Equal(["Left out 5 rows with no value (lines 2, 4-5, 7-8)."], series.Notes);
    }

    [Theory]
    [InlineData("3\n-999\n5\n4000\n", "-999 occurs 1 time")]
    [InlineData("3.1\n99.00\n5.2\n99.00\n", "99 occurs 2 times")]
    [InlineData("3\n9\n5\n4\n7\n28\n", "sum of the others")]
    [InlineData("10\n99\n350\n", null)]
    [InlineData("-9\n-3\n4\n", null)]
    [InlineData("91\n95\n99\n93\n", null)]
    public void Numbers_that_are_probably_not_measurements_are_pointed_out(string values, string? remark)
    {
        Series series = One("v\n" + values);
        Assert.Equal(values.Count('\n'), series.Sample.Count);
        Assert.Equal(remark is null ? 0 : 1, series.Notes.Count(note => note.Contains(remark ?? "")));
    }

    [Fact]
    public void Groups_come_in_order_of_appearance_and_a_bad_one_stops_no_other()
    {
        Series[] all = All("site,v\n007,1\nB,oops\n\" 007\",2\nC,\nB,3\nKo\u0308ln,4\nKöln,5\n,6\n", new() { By = ["site"] });
        Assert.Equal(["007", "B", "C", "Köln", "(blank)"], all.Select(series => series.Name));
        Holds(all[0], 1, 2);
        Assert.StartsWith("Line 3: 'oops'", all[1].Error);
        Assert.Contains("no usable values", all[2].Error);
        Holds(all[3], 4, 5);
        Says(all[4], "name no group");
    }

    [Fact]
    public void A_long_file_is_read_as_its_short_parts_are()
    {
        const string part = "2020-01-01,A,1.5\n#2020-01-02,A,9\n2020-01-03,A,<2\n\n2020-01-04,B,-999\n2020-01-05,B,4\nTotal,B,7\n";
        Series[] all = All("date,site,v\n" + Repeat(part, 500), new() { By = ["site"], Missing = ["-999"] });
        Holds(all[0], [.. Enumerable.Repeat(1.5, 500)]);
        Holds(all[1], [.. Enumerable.Repeat(4.0, 500)]);
        Assert.Equal((500, 500), (all[0].Sample.CensoredCount, all[1].Missing));
        Assert.Equal(999, One("v\n" + Repeat("1\n2\n\n", 1000)).Missing);
    }

    [Fact]
    public void Groups_and_columns_combine()
    {
        Series[] all = All("site,kind,a,b\n,,kN,mm\nX,p,1.5,2\nX,q,3,4\nX,p,5,6\n", new() { By = ["site,kind"], Columns = ["*"] });
        Assert.Equal(["X/p/a kN", "X/p/b mm", "X/q/a kN", "X/q/b mm"], all.Select(series => $"{series.Name} {series.Unit}"));
        Holds(all[1], 2, 6);
    }

    [Fact]
    public void Where_selects_rows()
    {
        const string text = "site,PARAM,v\nA,1,10\nA,2,0.5\nB,1.0,20\nC,1,30\nC,2,0.7\nA,1,15\n";
        Series series = One(text, new() { Where = [new("param", "1"), new("site", "a"), new("site", "B")] });
        Holds(series, 10, 15, 20);
        Says(series, "Left out 3 rows that --where does not select (lines 3, 5-6)");
        Assert.Contains("site has: A, B, C", Refusal(text, new() { Where = [new("site", "D")] }));
    }

    [Fact]
    public void Paired_columns_keep_their_rows_together()
    {
        List<string> notes = [];
        IReadOnlyList<double[]> Read(string text) =>
            SeriesReader.ReadColumns(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), "f", Column("b,a"), notes);
        Assert.Equal([[2.0, 1], [9.0, 7]], Read("a,b\n9,2\n8,NA\n7,1\n"));
        Assert.Equal(["b: Left out 1 row with no value (line 3)."], notes);
        Assert.Contains("Line 3", Assert.Throws<InputException>(() => Read("a,b\n9,2\n<8,3\n")).Message);
    }
}
