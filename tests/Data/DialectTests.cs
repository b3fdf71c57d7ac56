using System.Globalization;
using System.Text;

namespace Tailfit.Data.Tests;

public class DialectTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(24)]
    [InlineData(1500)]
    public void First_rows_without_a_value_are_data_though_their_group_reads_as_a_unit(int empty)
    {
        Series[] all = All("cell,value\n" + Repeat("c0,\n", empty) + "c0,4\nc1,1.5\nc1,2.5\n", new() { By = ["cell"], Columns = ["value"] });
        Assert.Equal([("c0", empty, 1), ("c1", 0, 2)], all.Select(series => (series.Name, (int)series.Missing, (int)series.Sample.Count)));
    }

    [Theory]
    [InlineData("flow\n12.5\n7\n1234.25")]
    [InlineData("12.5\r7\r1234.25\r")]
    [InlineData("\uFEFF\uFEFFflow\r\n12.5\r\n7\n1234.25\n\n\n")]
    [InlineData("flow\n12,5\n7\n1234,25\n")]
    [InlineData("flow\n12,5\n7\n1.234,25\n")]
    [InlineData("flow\n12,5\n7\n1\u00A0234,25\n")]
    [InlineData("peak flow\n12.5\n7\n1 234.25\n")]
    [InlineData("flow\n12.5\n7\n1,234.25\n")]
    [InlineData("flow\n12.5\n7\n1'234.25\n")]
    [InlineData("flow,\n12.5,\n7,\n1234.25,\n,\n")]
    [InlineData("\"flow\"\n\"12.5\"\n\"7\"\n\"1,234.25\"\n")]
    [InlineData("flow\n1.25E+1\n+7.\n1.23425D3\n")]
    [InlineData("flow\n１２.５\n7\n1234.25\n")]
    [InlineData("Report 2020\n\nflow\n(m3/s)\n12.5\n7\n1234.25\n")]
    [InlineData("```csv\nflow\n12.5\n7\n1234.25\n```\n")]
    [InlineData("year;flow\n1990;12,5\n1991;7\n1992;1234,25\n")]
    [InlineData("1990;12,5\n1991;7\n1992;1234,25\n")]
    [InlineData("1990,12.5\n1991,7\n1992,1234.25\n")]
    [InlineData("year,flow\n1990,\"12,5\"\n1991,7\n1992,\"1234,25\"\n")]
    [InlineData("sep=;\nyear;flow\n1990;12.5\n1991;7\n1992;1234.25\n")]
    [InlineData("year\tflow\n1990\t12.5\n\n1991\t7\n1992\t1,234.25\n")]
    [InlineData("year,\tflow\n1990,\t12.5\n1991,\t7\n1992,\t1234.25\n")]
    [InlineData("  year    flow\n  1990    12,5 \n  1991\t7\n  1992 1234,25\n")]
    [InlineData("# year flow\n1990 12.5\n# dry, \"so they say\n1991 7\n1992 1234.25\n")]
    [InlineData("flow note \n12.5 a \n7 \"\"\n1234.25 b\n")]
    [InlineData("Year Peak flow\n1990 12.5\n1991 7\n1992 1234.25\n")]
    [InlineData("\"flow\"\n\"1\" 12.5\n\"2\" 7\n\"3\" 1234.25\n")]
    [InlineData(",0\n0,12.5\n1,7\n2,1234.25\n")]
    [InlineData("| year | flow |\n|---|--:|\n| 1990 | 12.5 |\n| 1991 | 7 |\n| 1992 | 1234.25 |\n")]
    [InlineData("note, flow\n \"a, b\", 12.5\n12\" pipe, 7\n\"two\nlines\", 1234.25\n")]
    [InlineData("tags,flow\n1;2;3,12.5\n4;5;6,7\n7;8;9,1234.25\n")]
    [InlineData("name,flow\nGauge 1234 north,12.5\nGauge 1235 east,7\nGauge 1236 west,1234.25\n")]
    [InlineData("specimen,flow\n#1,12.5\n#2,7\n#3,1234.25\n")]
    [InlineData("#,flow\n1,12.5\n2,7\n3,1234.25\n")]
    [InlineData("Details,Values\ndate,flow\n,-\n2001-03-14,12.5\n2002-11-02,7\n2003-01-05,1234.25\nTotal,1253.75\n")]
    [InlineData("Area;12,5\nSpeed;2\n\nspecimen;flow\nA;12,5\nB;7\nC;1234,25\n")]
    [InlineData("Area;12,5\n\nTime;flow\ns;m3/s\n0;12,5\n0,1;7\n0,2;1234,25\n")]
    [InlineData("year,flow\n1990,12.5\nyear,flow\n1991,7\n1992,1234.25\nSource: the county\n")]
    [InlineData("time,flow\n2020-01-01 12:00,12.5\n2020-01-01 13:00,7\n2020-01-01 14:00,1234.25\n")]
    [InlineData("12.5, 7, 1234.25")]
    [InlineData("12.5 7\n1234.25")]
    [InlineData("flow\n12.5, 7,\n1234.25\n")]
    public void Ordinary_files_need_no_option(string text) => Holds(One(text), 12.5, 7, 1234.25);

    [Theory]
    [InlineData("12,5\n7,25\n", "--delimiter none")]
    [InlineData("id flow\n1 234\n2 345\n", "--delimiter none")]
    [InlineData("flow\n\"1,234\"\n987\n", "--decimal")]
    [InlineData("year\tflow\n1990\t1,234\n1991\t2,500\n", "--decimal")]
    [InlineData("year;flow\n1990;1.234\n1991;987\n", "--decimal")]
    [InlineData("year;flow\n1990;1.5\n1991;2,5\n1992;3.5\n", "Line 3: '2,5' in flow has a decimal comma")]
    [InlineData("year,flow\n1990,12\n1991,1,234.5\n1992,14\n", "Line 3 has 3 cells")]
    [InlineData("year,flow\n1990,12,5\n1991,13,5\n", "Line 2 has 3 cells")]
    [InlineData("year site flow\n1990 A 12\n1991 13\n1992 B 14\n", "Line 3 has 2 cells")]
    [InlineData("Operator;Lee\nArea;12,5\n\nspecimen;flow\nA;12,5\nB;7\n", "--skip 3")]
    [InlineData("flow,note\n1,\"open\n2,b\n3,c\n", "Line 2 opens a quote")]
    [InlineData("flow,note\n1,a\n2,\"\n3,\"\n4,b\n", "Line 3 opens a quote")]
    [InlineData("flow\nabout 12\n13\n14\n", "Line 2: 'about 12' in flow is not a number")]
    [InlineData("Flow\ninf\n13\n14\n", "Line 2: 'inf'")]
    [InlineData("flow\nhigh\n13\n14\n", "Line 2: 'high'")]
    [InlineData("time,failed,count\nlate,1,2\n13,0,1\n17,1,5\n", "Line 2: 'late'")]
    [InlineData("flow\n12\nhigh\n13\n14\n", "Line 3: 'high'")]
    [InlineData("site,flow\nA,high\nA,13\nB,14\n", "Line 2: 'high'")]
    [InlineData("year,flow\n1990,high\n1991,13\n1992,14\n", "Line 2: 'high'")]
    [InlineData("flow\n12\n(13)\n14\n", "negative or censored")]
    [InlineData("flow\n12\nInf\n14\n", "not a finite number")]
    [InlineData("flow\n12\n1e999\n14\n", "Line 3")]
    [InlineData("flow\n12\nND\n14\n", "gives no limit")]
    [InlineData("flow\n", "no rows of data")]
    [InlineData("", "empty")]
    [InlineData("<!DOCTYPE html>\n<p>\n404\n", "web page")]
    [InlineData("{\"a\": [\n1,\n2\n]}", "JSON")]
    public void What_is_ambiguous_or_wrong_is_refused_by_its_cause(string text, string cause) =>
        Assert.Contains(cause, Refusal(text));

    [Fact]
    public void A_value_that_becomes_the_header_below_a_comment_is_remarked_on() =>
        Says(One("#x\n1.5\n2\n3\n", new() { HasHeader = true }), "Line 2 was read as column names");

    [Fact]
    public void Options_settle_what_the_file_leaves_open()
    {
        Holds(One("12,5\n7,25\n", new() { Delimiter = '\n' }), 12.5, 7.25);
        Holds(One("12,5\n7,25\n", new() { DecimalMark = ',' }), 12.5, 7.25);
        Holds(One("12,5\n7,25\n", Column("2")), 5, 25);
        Holds(One("flow\n\"1,234\"\n987\n", new() { DecimalMark = '.' }), 1234, 987);
        Holds(One("year;flow\n1990;1.234\n1991;987\n", new() { DecimalMark = ',' }), 1234, 987);
        Holds(One("3\n10\n20\n30\n", new() { Skip = 1 }), 10, 20, 30);
        Holds(One("2020\n10\n20\n", new() { HasHeader = true }), 10, 20);
        Holds(One("a,1\nb,2\n", new() { HasHeader = false }), 1, 2);
    }

    [Fact]
    public void A_likely_decimal_mark_is_used_and_remarked_on()
    {
        Series german = One("year;flow\n1990;1,234\n1991;2,500\n"), english = One("year,flow\n1990,\"1,234\"\n1991,987\n");
        Holds(german, 1.234, 2.5);
        Says(german, "decimal comma");
        Holds(english, 1234, 987);
        Says(english, "thousands separator");
        Assert.Empty(One("flow\n1.234\n2.500\n").Notes);
    }

    [Fact]
    public void The_decimal_mark_may_show_only_after_the_head()
    {
        string whole = "site;flow\n" + Repeat("A;5\n", 2000);
        Assert.Equal(7.5, One(whole + "A;7,5\n").Sample.Values[^1]);
        Assert.Contains("Line 2003: '7,5'", Refusal(whole + "A;1.234\nA;7,5\n"));
    }

    [Theory]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Encodings_are_recognized(string name, bool marked)
    {
        Series series = Assert.Single(All(Encoding.GetEncoding(name).GetBytes((marked ? "\uFEFF" : "") + "Höhe\n1.5\n2\n")));
        Holds(series, 1.5, 2);
        Assert.Equal("Höhe", series.Name);
        Assert.Equal(name == "latin1", series.Notes.Any(note => note.Contains("--encoding")));
    }

    [Fact]
    public void A_code_page_can_be_named_and_is_not_registered_for_the_process()
    {
        byte[] bytes = [0xF0, 0xE5, 0xEA, 0xE0, .. "\n1\n2\n"u8];
        Assert.Equal("река", All(bytes, new() { Encoding = "windows-1251" })[0].Name);
        Assert.Contains("no encoding 'klingon'", Refusal(bytes, new() { Encoding = "klingon" }));
        Assert.Throws<NotSupportedException>(() => Encoding.GetEncoding(1251));
    }

    [Fact]
    public void Characters_survive_the_ends_of_buffers()
    {
        Series series = One("site,v\n" + Repeat("😀é,1\n", 40_000), new() { By = ["site"] });
        Assert.Equal(("😀é", 40_000), (series.Name, series.Sample.Count));
    }

    [Fact]
    public void The_locale_changes_nothing()
    {
        CultureInfo.CurrentCulture =
            new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        Holds(One("v\n1.5\n\"1,234.25\"\n1.2345678901234567\n"), 1.5, 1234.25, 1.2345678901234567);
    }

    [Fact]
    public void Gzip_is_unpacked_and_refused_if_cut_short()
    {
        byte[] packed = Gzip(Encoding.UTF8.GetBytes("v\n" + string.Join('\n', Enumerable.Range(0, 500).Select(i => i * 7)) + "\n"));
        Assert.Equal(500, All(packed)[0].Sample.Count);
        Assert.Equal(501, All([.. packed, .. Gzip("5\n"u8.ToArray())])[0].Sample.Count);
        for (int length = 2; length < packed.Length; length += length < packed.Length - 20 ? 13 : 1)
        {
            Assert.Contains("cut short", Refusal(packed[..length]));
        }
    }

    [Fact]
    public void Zeros_may_follow_a_whole_gzip_file_and_nothing_else()
    {
        byte[] packed = Gzip("v\n5\n9\n6\n"u8.ToArray());
        foreach (int zeros in new[] { 1, 2, 15, 512, 40_000 })
        {
            Holds(All([.. packed, .. new byte[zeros]])[0], 5, 9, 6);
            Assert.Contains("cut short", Refusal([.. packed[..^10], .. new byte[zeros]]));
            Assert.Contains("damaged", Refusal([.. packed, .. new byte[zeros], .. packed]));
        }
    }

    [Fact]
    public void Limits_are_refused_by_name()
    {
        Assert.Contains("4,000,000 characters", Refusal(new string('1', 9_000_000)));
        Assert.Contains("4,000,000 characters", Refusal("v\n" + Repeat("1\n", 40_000) + new string('1', 4_200_000)));
        Assert.Contains("200,000 columns", Refusal(Repeat("1,", 200_001)));
        Assert.Contains("250,000,000", Refusal("v,n\n1,2\n2,1e11\n", new() { Count = "n" }));

        Assert.Contains("4,000,000 characters", Refusal("v\n" + new string('1', 5_000_000)));
        Assert.Contains("1,000,000 lines", Refusal(AgencyCodeTests.Cards + new string('\n', 1_000_000)));
        Assert.Equal(200_000, All(Gzip(Encoding.UTF8.GetBytes(Repeat("1.5\n", 200_000))))[0].Sample.Count);

        byte[] member = Gzip(new byte[1 << 22]);
        using var bomb = new GzipContent(new MemoryStream([.. Enumerable.Repeat(member, 20).SelectMany(bytes => bytes)]));
        Assert.Contains("times the packed size", Assert.Throws<InputException>(() => bomb.CopyTo(Stream.Null)).Message);
    }

    [Fact]
    public void A_path_that_is_no_file_is_named()
    {
        Assert.StartsWith("absent.csv: There is no such file",
            Assert.Throws<InputException>(() => SeriesReader.Read("absent.csv").Any()).Message);
        Assert.Contains("folder", Assert.Throws<InputException>(() => SeriesReader.Read(Examples.Root).Any()).Message);
        Assert.Throws<OperationCanceledException>(() => All("v\n1\n", new() { Cancellation = new CancellationToken(true) }));
    }
}
