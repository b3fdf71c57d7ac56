using static Tailfit.Abstractions.CensoredGroup;

namespace Tailfit.Data.Tests;

/// <summary>Made-up files in the agencies' layouts.</summary>
public class AgencyCodeTests
{
    internal const string Peaks = """
        site_no|peak_dt|peak_va|peak_cd|gage_ht|gage_ht_cd
        01000001|1890|9000|3,7|30.5|
        01000001|1950|120||2.5|4
        01000001|1951|-8888||3.5|2,6
        01000001|1952|700|Z|4.5|
        """;

    internal const string Cards = """
        301000001       19390101       7              22.10
        301000001       19400305   1250                7.644
        301000001       19410305  -1300                7.70
        301000001       19420305    800                6.10
        """;

    internal const string WaterData = """
        monitoring_location_id,parameter_code,unit_of_measure,value,time,qualifier
        USGS-01000001,00060,ft^3/s,9000,1890-01-01,"['DAYUNKNOWN', 'HISTORIC']"
        USGS-01000001,00060,ft^3/s,50,1950-03-01,LESSTHAN
        USGS-01000001,00065,ft,2.5,1950-03-01,BLWMIN
        USGS-01000001,00060,ft^3/s,4000,1951-03-01,"ESTIMATED,GREATERTHAN"
        USGS-01000001,00060,ft^3/s,700,1952-03-01,
        USGS-01000001,00065,ft,4.5,1952-03-01,
        """;

    internal const string Daily = """
        # Made up
        agency_cd|site_no|datetime|11_00060_00003|11_00060_00003_cd
        5s|15s|20d|14n|10s
        USGS|01000001|2020-01-01|Ice|P
        USGS|01000001|2020-01-02|12.5|A:e
        USGS|01000001|2020-01-03|ZFl|P
        USGS|01000001|2020-01-04|0.5|A:<
        USGS|01000001|2020-01-05|***|P
        # The next site
        agency_cd|site_no|datetime|21_00065_00003|21_00065_00003_cd|22_00060_00003|22_00060_00003_cd
        5s|15s|20d|14n|10s|14n|10s
        USGS|01000002|2020-01-01|1.5|A|70|A
        """;

    internal const string Buoy = """
        YY MM DD hh WD  WSPD  WVHT    BAR
        98 01 01 00 200  9.1  2.50  999.0
        98 02 01 00 999  6.7 99.00 9999.0
        #YY  MM DD hh mm WDIR WSPD GST  WVHT   PRES
        #yr  mo dy hr mn degT m/s  m/s     m    hPa
        2007 01 01 00 50  99  5.5  7.0  4.50 1010.0
        2007 02 01 00 50 120  5.5  7.0  1.50 9999.0
        2007 03 01 00 50 120  5.5  7.0  1.50 1020.0
        """;

    internal const string Rain = """
        Product code,Bureau of Meteorology station number,Year,Month,Day,Rainfall amount (millimetres),Period over which rainfall was measured (days),Quality
        X,099999,2015,01,01,10.5,1,Y
        X,099999,2015,01,02,,,
        X,099999,2015,01,03,90.0,2,Y
        X,099999,2015,01,04,0.0,,N
        """;

    internal const string Gauged = """
        file,timestamp,2024-01-01T00:00:00
        station,id,99002
        station,descriptionSummary,Made up, with a comma
        dataType,units,m3/s
        data,last,1990-01-03
        1990-01-01,10.5
        1990-01-02,,M
        1990-01-03,6.25
        """;

    internal const string Hourly = """
        RH = precipitation (in 0.1 mm) (-1 for <0.05 mm)
        IX = kind of station (1=manned, coded, 2=manned, omitted)

        # STN,YYYYMMDD,   HH,   RH,   IX

          999,20000131,   23,   -1,    1
          999,20000131,   24,   12,    1
          999,20000201,    1,    7,    2
        """;

    internal const string Runoff = """
        # GRDC STATION DATA FILE
        # Unit of measure: m³/s
        YYYY-MM-DD;hh:mm; Original; Flag
        2000-01-01;--:--;  12.000; -999
        2000-02-01;--:--;  90.000;   99
        """;

    private static readonly ReadOptions Monthly = new() { Maxima = TimeBlock.Month, Coverage = 0 };

    [Fact]
    public void Usgs_peaks_and_stages_have_codes_of_their_own()
    {
        Series flows = One(Peaks);
        Holds(flows, 120, 700);
        Says(flows, "dam failure (code 3; line 2)");
        Says(flows, "negative discharge");
        Says(flows, "code that is not known here (line 5)");

        Series stages = One(Peaks, Column("gage_ht"));
        Holds(stages, 3.5, 4.5);
        Assert.Equal([Below(2.5)], stages.Sample.Censored.ToArray());
        Says(stages, "stage code 2; line 4");
        Says(stages, "stage code 6; line 4");
    }

    [Fact]
    public void A_format_is_known_after_its_columns_were_moved_or_respelled()
    {
        Assert.Equal([Below(50)], One("Peak Cd,Peak Va,Site No\n4,50,01\n,70,01\n").Sample.Censored.ToArray());
        Holds(One("# GRDC\noriginal;yyyy-mm-dd\n12.5;2000-01-01\n-999;2000-01-02\n"), 12.5);
        Holds(One("WVHT,mm,hh,DD,MM,YY\n2.5,50,0,1,1,98\n99,50,0,2,1,98\n1.5,50,0,1,2,98\n",
            Monthly with { Columns = ["WVHT"] }), 2.5, 1.5);
        Holds(One("FX;Mess Datum\n7.5;20010101.0\n9.5;2.0010102E+07\n-999;20010103\n", Monthly), 9.5);
    }

    [Fact]
    public void Watstore_needs_no_station_cards_and_may_flag_peaks_with_a_minus()
    {
        Holds(One(Cards), 1250, 800);
        Assert.Equal([Below(7.64)], One(Cards, Column("gage_ht")).Sample.Censored.ToArray());
    }

    [Fact]
    public void The_water_data_api_has_words_for_codes_and_a_row_for_each_quantity()
    {
        Series[] all = All(WaterData);
        Assert.Equal(["USGS-01000001/00060 ft^3/s", "USGS-01000001/00065 ft"],
            all.Select(series => $"{series.Name} {series.Unit}"));
        Holds(all[0], 700);
        Assert.Equal([Below(50), Above(4000)], all[0].Sample.Censored.ToArray());
        Assert.Equal([9000], all[0].UnusedHistoricPeaks);
        Assert.Equal([Below(2.5)], all[1].Sample.Censored.ToArray());
        Assert.Equal("USGS-01000001", One(WaterData, new() { Where = [new("parameter_code", "00065")] }).Name);
        Assert.Equal(1, One("water_year,value,qualifier\n1950,50,LESSTHAN\n1951,70,\n").Sample.CensoredCount);
    }

    [Fact]
    public void Usgs_daily_values_have_words_for_no_value_and_a_header_for_each_site()
    {
        Series[] sites = All(Daily.Replace('|', '\t'));
        Holds(sites[0], 12.5, 0);
        Assert.Equal((2, "ft3/s"), (sites[0].Missing, sites[0].Unit));
        Assert.Equal([Below(0.5)], sites[0].Sample.Censored.ToArray());
        Holds(sites[1], 70);
    }

    [Fact]
    public void A_buoy_s_years_are_joined_by_the_names_of_their_columns()
    {
        Series[] all = All(Buoy, Column("WD,WVHT,BAR"));
        Holds(all[0], 200, 99, 120, 120);
        Holds(all[1], 2.5, 4.5, 1.5, 1.5);
        Holds(all[2], 999, 1010, 1020);
        Says(all[0], "columns change at line 4");

        ReadOptions yearly = Column("WVHT") with { Maxima = TimeBlock.Year, Coverage = 0.01 };
        Says(One(Buoy, yearly), "1998 (1 of 12 months), 2007");
        string[] lines = Buoy.Split('\n');
        Holds(One(string.Join('\n', [.. lines[3..], "YYYY MM DD hh WD WSPD WVHT BAR", "1999 01 01 00 200 9.1 2.5 999.0"]),
            yearly), 4.5, 2.5);
        Assert.Contains("Line 9 has 8 cells", Refusal(Buoy + "\n" + lines[1], Column("WVHT")));
    }

    [Theory]
    [InlineData("STATIONS_ID;MESS_DATUM;FX\n")]
    [InlineData("station;date;FX\n")]
    public void A_code_for_no_value_does_not_make_a_year_complete(string header)
    {
        string rows = string.Concat(Enumerable.Range(0, 24)
            .Select(i => $"9;{2001 + (i / 12)}{(i % 12) + 1:00}01;{(i > 12 ? -999 : 20 + i)}\n"));
        Series series = One(header + rows, Column("FX") with { Maxima = TimeBlock.Year });
        Holds(series, 31);
        Assert.Equal(11, series.Missing);
        Says(series, "2002 (1 of 12 months)");
    }

    [Fact]
    public void The_rain_of_several_days_only_bounds_that_of_one()
    {
        Series month = One(Rain, Monthly);
        Assert.Equal([new CensoredGroup(10.5, 90)], month.Sample.Censored.ToArray());
        Says(month, "accumulated over several days");
        Says(month, "quality N; line 5");
    }

    [Fact]
    public void Nrfa_series_are_named_for_their_station()
    {
        Series series = One(Gauged);
        Holds(series, 10.5, 6.25);
        Assert.Equal(("99002", "m3/s", 1), (series.Name, series.Unit, series.Missing));
        Holds(One(Gauged, Monthly), 10.5);
    }

    [Fact]
    public void Knmi_has_its_header_in_a_comment_and_minus_1_for_a_trace()
    {
        Series rain = One(Hourly, Column("RH"));
        Holds(rain, 12, 7);
        Assert.Equal([Below(0.5)], rain.Sample.Censored.ToArray());
        Assert.Equal("0.1 mm", rain.Unit);
        Holds(One(Hourly, Monthly with { Columns = ["RH"] }), 12, 7);
    }

    [Fact]
    public void Grdc_flags_are_codes_unless_the_file_calls_them_percentages()
    {
        Series series = One(Runoff, Column("Original"));
        Says(series, "not recommended by its provider (flag 99; line 5)");
        Assert.Equal("m3/s", series.Unit);
        Assert.DoesNotContain(One("# Flag - percentage of valid values\n" + Runoff, Column("Original")).Notes, note =>
            note.Contains("flag 99"));
    }

    [Fact]
    public void Hydat_symbols_belong_to_the_column_before_them() => Assert.Equal(
        ["Kept 1 row with an estimated value (symbol E; line 3)."],
        One("ID,PARAM,Year,MAX,SYM,MIN,SYM\nX,1,1950,310,,5.5,B\nX,1,1951,250,E,4.5,B\n", Column("MAX")).Notes);
}
