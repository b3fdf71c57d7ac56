using System.Globalization;

namespace Tailfit.Data.Tests;

public class BlockTests
{
    private static readonly ReadOptions Yearly = new() { Maxima = TimeBlock.Year };

    // Each day's value spells its date, as in 10203.5 for 3 February 2001, so an extreme shows which day it came from.
    private static string Days(string format, string header = "date", Func<DateTime, bool> keep = null) =>
        header + ";v\n" + string.Concat(
        Enumerable.Range(0, 791).Select(day =>
            new DateTime(2000, 11, 1, 13, 0, 0).AddDays(day)).Where(keep ?? (_ => true)).Select(date =>
            (format == "serial" ? date.ToOADate().ToString(CultureInfo.InvariantCulture)
                : date.ToString(format, CultureInfo.InvariantCulture))
            + date.ToString(";yyMMdd.5\n", CultureInfo.InvariantCulture)));

    [Fact]
    public void With_years_alone_a_short_year_is_told_by_its_rows()
    {
        Series series = One("year,q\n" + Repeat("1990,5.5\n", 365) + Repeat("1991,7.5\n", 365) + Repeat("1992,1.5\n", 17), Yearly with { Time = ["year"] });
        Holds(series, 5.5, 7.5);
        Says(series, "1992 (17 of 365 rows)");
    }

    [Theory]
    [InlineData("yyyy-MM-dd")]
    [InlineData("yyyy-MM-ddTHH:mm:ss.fffZ")]
    [InlineData("yyyy/MM/dd HH:mm+01:00")]
    [InlineData("dd/MM/yyyy")]
    [InlineData("M/d/yyyy h:mm tt")]
    [InlineData("dd.MM.yyyy")]
    [InlineData("d MMM yyyy")]
    [InlineData("dd-MMM-yyyy")]
    [InlineData("dddd, MMMM d, yyyy")]
    [InlineData("yyyyMMdd")]
    [InlineData("yyyyMMddHH")]
    [InlineData("yyyy年M月d日")]
    [InlineData("serial")]
    public void Dates_may_be_spelled_in_the_usual_ways(string format)
    {
        Series series = One(Days(format), Yearly);
        Holds(series, 11231.5, 21231.5);
        Says(series, "Left out 1 incomplete year: 2000 (61 of 366 days)");
    }

    [Theory]
    [InlineData("yyyy;M;d", "y;m;d")]
    [InlineData("yyyy;M;d;H", "y;m;d;h")]
    [InlineData("yyyy-MM-dd;HH:mm", "date;clock")]
    public void A_time_may_have_several_columns(string format, string header) =>
        Holds(One(Days(format, header), new() { Minima = TimeBlock.Year, Time = header.Split(';') }), 10101.5, 20101.5);

    [Fact]
    public void Water_years_and_months_have_their_own_bounds()
    {
        Series october = One(Days("yyyy-MM-dd"), new() { Maxima = TimeBlock.WaterYear });
        Holds(october, 20930.5);
        Says(october, "2001 (334 of 365 days), 2003 (92 of 365 days)");
        Holds(One(Days("yyyy-MM-dd"), new() { Maxima = TimeBlock.WaterYear, WaterYearStart = 11 }), 11031.5, 21031.5);
        Holds(One(Days("yyyy-MM-dd", keep: date => date.Month == 2), new() { Maxima = TimeBlock.Month }), 10228.5, 20228.5);
    }

    [Fact]
    public void Gaps_are_weighed_against_the_coverage()
    {
        string text = Days("yyyy-MM-dd", keep: date => !(date is { Year: 2001, Month: 6 } or { Year: 2002, Month: 6, Day: < 4 }));
        Holds(One(text, Yearly), 21231.5);
        Says(One(text, Yearly), "Kept 1 year with gaps: 2002 (362 of 365 days)");
        Holds(One(text, Yearly with { Coverage = 0.9 }), 11231.5, 21231.5);
        Assert.Contains("No year is complete", Refusal(text, Yearly with { Coverage = 1 }));
        Says(One(Days("yyyy-MM", keep: date => date.Day == 1), Yearly), "2000 (2 of 12 months)");
        Says(One(Days("yyyy-MM-dd", keep: date => date.DayOfWeek == 0), Yearly), "maxima of 2 years");
    }

    [Fact]
    public void An_ambiguous_date_is_not_guessed()
    {
        const string text = "date,v\n01/02/2020,5\n01/03/2020,7\n";
        var monthly = new ReadOptions { Maxima = TimeBlock.Month, Coverage = 0 };
        Assert.Contains("--date-order", Refusal(text, monthly));
        Holds(One(text, monthly with { DayFirst = true }), 5, 7);
        Holds(One(text, monthly with { DayFirst = false }), 7);
        Assert.Contains("Line 5", Refusal(text + "13/01/2020,1\n01/13/2020,1\n", monthly));
        Assert.Contains("century", Refusal("date,v\n31/01/20,5\n", monthly));
        Assert.Contains("not a date in the calendar", Refusal("date,v\n2021-02-29,5\n", monthly));
        Assert.Contains("--time", Refusal("a,v\nx,5\n", monthly));
    }

    [Fact]
    public void A_censored_day_censors_the_extreme_only_if_it_may_be_the_extreme()
    {
        Series series = One("year,v\n2000,<2\n2000,5\n2001,<2\n2001,1\n2002,>9\n2002,3\n", Yearly with { Time = ["year"] });
        Holds(series, 5);
        Assert.Equal([new(1, 2), CensoredGroup.Above(9)], series.Sample.Censored.ToArray());
    }
}
