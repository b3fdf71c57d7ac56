namespace Tailfit.Data.Tests;

public class AgencyTests
{
    private static readonly string Rdb = """
        # Peaks of two made-up sites, "as the agency lays them out
        #  site_no       USGS station number
        agency_cd|site_no|peak_dt|peak_va|peak_cd|gage_ht
        5s|15s|10d|8s|33s|8s
        USGS|01000001|1880-05||7|30.1
        USGS|01000001|1901-06-02|9000|2,7|28.0
        USGS|01000001|1950|120||
        USGS|01000001|1951-00-00|0|Bm|
        USGS|01000001|1952-03-04|50|4|
        USGS|01000001|1953-03-04|4000|8,Bd|9.5
        USGS|01000001|1954-03-04|700|6,C|4.5
        USGS|01000002|1954-03-04|31.5||1.5
        """.Replace('|', '\t');

    [Fact]
    public void Usgs_sites_are_series_and_codes_are_applied()
    {
        Series[] sites = All(Rdb);
        Assert.Equal(["01000001", "01000002"], sites.Select(series => series.Name));
        Holds(sites[0], 120, 0, 700);
        Assert.Equal([CensoredGroup.Below(50), CensoredGroup.Above(4000)], sites[0].Sample.Censored.ToArray());
        Assert.Equal([9000], sites[0].UnusedHistoricPeaks);
        Assert.Equal((1, "ft3/s"), (sites[0].Missing, sites[0].Unit));
        Says(sites[0], "no value (line 5)");
        Says(sites[0], "regulation or diversion (code 5 or 6; line 11)");
        Says(sites[0], "Set apart 1 historic peak (9000)");
        Assert.Empty(sites[1].Notes);
    }

    [Fact]
    public void Stages_of_historic_floods_are_set_apart_too()
    {
        Series stages = All(Rdb, Column("gage_ht"))[0];
        Holds(stages, 9.5, 4.5);
        Assert.Equal([30.1, 28], stages.UnusedHistoricPeaks);
        Assert.True(stages.Sample.IsComplete);
    }

    [Fact]
    public void Discharges_are_never_pooled_with_stages() => Assert.Contains("Leave out --pool", Refusal(Rdb, new() { Pool = true }));

    [Fact]
    public void A_plugins_reader_is_given_only_the_options_that_it_honours()
    {
        Series[] Read(ReadOptions options) => [.. SeriesReader.Read(new MemoryStream("LAB 3 4"u8.ToArray()), "f", options, [new LabReader()])];
        Assert.Equal(5, Read(new() { OnTest = 5, Sheet = "any" })[0].Sample.Count);
        Assert.Contains("does not take --column, --missing", Assert.Throws<InputException>(() => Read(new() { Missing = ["3"], Columns = ["a"] })).Message);
    }

    [Fact]
    public void A_reader_that_throws_does_not_keep_other_files_from_being_read()
    {
        Series series = SeriesReader.Read(new MemoryStream("7\n"u8.ToArray()), "f", readers: [new LabReader()]).Single();
        Holds(series, 7);
        Says(series, "The reader 'lab' of a plugin failed");
    }

    [Fact]
    public void The_width_row_may_be_commented_out_and_files_may_be_joined()
    {
        Holds(All(Rdb.Replace("5s\t15s", "#5s\t15s"))[0], 120, 0, 700);
        Holds(All(Rdb + "\n" + Rdb)[1], 31.5, 31.5);
    }

    [Fact]
    public void A_historic_period_takes_the_file_s_peaks()
    {
        Series site = One(Rdb, new() { HistoricYears = 70, HistoricThreshold = 8000, Where = [new("site_no", "01000001")] });
        Holds(site, 120, 0, 700, 9000);
        Assert.Contains(CensoredGroup.Below(8000, 69), site.Sample.Censored.ToArray());
    }

    [Fact]
    public void Watstore_columns_are_fixed()
    {
        const string cards = """
            Z01000001                       USGS
            N01000001       MADE-UP CREEK
            301000001       19400305   12506               7.64
            301000001       1941       0.00Bm
            401000001       19420101    300
            301000001       19420201    8154
            301000001       19000201  220007
            """;
        Series site = One(cards);
        Holds(site, 1250, 0);
        Assert.Equal([CensoredGroup.Below(815)], site.Sample.Censored.ToArray());
        Assert.Equal([22000], site.UnusedHistoricPeaks);
        Says(site, "secondary peak (card 4; line 5)");
        Assert.Contains("Line 8", Refusal(cards + "\nwhat is this"));
    }

    [Fact]
    public void Nrfa_rejects_water_years_named_for_their_start()
    {
        const string text = """
            [STATION NUMBER]
            99001
            [END]
            [AM Details]
            Year Type,Water Year,Oct
            [End]
            [AM Rejected]
            1981,1982
            [END]
            [AM Values]
            30 Sep 1981,   10.125,     .500
            01 Oct 1981,   20.250,     .600
            1983-10-01 08:00:00Z,30.375,-9999.000
            02 Oct 1983,   40.500,-9999.000
            05 Jan 1985,   -1.000,     .700
            [END]
            """;
        Series station = One(text);
        Holds(station, 10.125, 40.5);
        Assert.Equal(("99001", 1), (station.Name, station.Missing));
        Says(station, "rejects (lines 12-13)");
        Assert.Contains("closed by [END]", Refusal(text[..^12]));
    }

    [Fact]
    public void A_buoy_s_missing_code_depends_on_the_column()
    {
        const string text = """
            #YY  MM DD hh mm WDIR WSPD  WVHT
            #yr  mo dy hr mn degT m/s      m
            2020 01 01 00 00  99  5.5 99.00
            2020 01 01 01 00 999 99.0 99.00
            2020 01 01 02 00 120   MM 99.00
            """;
        Series[] all = All(text, Column("WDIR,WSPD,WVHT"));
        Holds(all[0], 99, 120);
        Holds(all[1], 5.5);
        Assert.Equal("m/s", all[1].Unit);
        Assert.Contains("no usable values", all[2].Error);
        Holds(One(text, Column("WDIR") with { Maxima = TimeBlock.Month, Coverage = 0 }), 120);
    }

    [Fact]
    public void Grdc_marks_missing_days_with_minus_999() => Holds(
        One("# GRDC-No.: 1\nYYYY-MM-DD;hh:mm; Value\n2000-01-01;--:--;  12.000\n2000-01-02;--:--; -999.000\n"), 12);

    [Fact]
    public void A_plugin_s_reader_is_asked_first_and_its_faults_are_named()
    {
        Series[] Read(string text) => [.. SeriesReader.Read(
            new MemoryStream(Gzip(System.Text.Encoding.UTF8.GetBytes(text))), "f", new() { OnTest = 5 }, [new LabReader()])];
        Assert.Equal(("lab", 5), (Read("LAB 1 2")[0].Name, Read("LAB 1 2")[0].Sample.Count));
        Assert.Equal("v", Read("v\n1\n")[0].Name);
        Assert.StartsWith("f: The reader 'lab' of a plugin failed", Assert.Throws<InputException>(() => Read("LAB x")).Message);
    }

    private sealed class LabReader : ISeriesReader
    {
        public string Id => "lab";

        public IReadOnlyList<string> HonouredOptions => [nameof(ReadOptions.Sheet)];

        // Careless: it throws on a file of two bytes.
        public bool Recognizes(ReadOnlySpan<byte> start) => start[..3].SequenceEqual("LAB"u8);

        public IEnumerable<Series> Read(Stream content, ReadOptions options)
        {
            yield return new("lab", Sample.Of([.. new StreamReader(content).ReadToEnd().Split(' ').Skip(1).Select(double.Parse)]));
        }
    }
}
