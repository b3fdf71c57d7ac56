using static Tailfit.Data.Tests.NetCdf.MadeUp;

namespace Tailfit.Data.Tests.NetCdf;

public sealed class TimeTests
{
    [Theory]

    // From cftime's num2date.
    [InlineData("hours since 1-1-1 00:00:0.0", "standard", 17067072, 1948, 1, 1, 0)]
    [InlineData("hours since 1-1-1", "proleptic_gregorian", 17067072, 1948, 1, 3, 0)]
    [InlineData("days since 1850-01-01", "noleap", 54809.5, 2000, 3, 1, 43200)]
    [InlineData("days since 1850-01-01", "360_day", 54059, 2000, 2, 30, 0)]
    [InlineData("days since 1850-01-01", "366_day", 425, 1851, 2, 29, 0)]
    [InlineData("days since 1900-02-28", "julian", 1, 1900, 2, 29, 0)]
    [InlineData("days since 1900-02-28", "Gregorian", 1, 1900, 3, 1, 0)]
    [InlineData("days since 1582-10-04", "standard", 1, 1582, 10, 15, 0)]
    [InlineData("days since 1500-02-28", "standard", 1, 1500, 2, 29, 0)]
    [InlineData("days since 0000-01-01", "365_day", -1, -1, 12, 31, 0)]
    [InlineData("seconds since 1992-10-8 15:15:42.5 -06:00", "standard", 17.5, 1992, 10, 8, 76560)]
    [InlineData("minutes since 1970-01-01T00:00:00Z", "standard", -90, 1969, 12, 31, 81000)]
    [InlineData("months since 1960-01-01", "360_day", 13.5, 1961, 2, 16, 0)]

    // By hand.
    [InlineData("seconds since 1992-10-8 15:15:42.5 -6:00", "standard", 17.5, 1992, 10, 8, 76560)]
    [InlineData("Hours Since 20000101 0600 UTC", "standard", 1, 2000, 1, 1, 25200)]
    [InlineData("days since 1850", "standard", 31, 1850, 2, 1, 0)]
    [InlineData("months since 1960-01-15", "standard", -11, 1959, 2, 15, 0)]
    [InlineData("years since 1960-7-1", "standard", 40, 2000, 7, 1, 0)]
    [InlineData("day as %Y%m%d.%f", "standard", 20000229.75, 2000, 2, 29, 64800)]
    [InlineData("days since 2000-01-01", "standard", 0.9999984, 2000, 1, 2, 0)]
    public void A_number_gives_its_date(string units, string calendar, double value, int year, int month, int day, double second) =>
        Assert.Equal([new GridTime(year, month, day, second)], Series(new[] { value }, units, calendar).Times.Dates);

    [Fact]
    public void The_proleptic_calendar_is_that_of_DateTime()
    {
        double[] days = [.. Enumerable.Range(0, 20_000).Select(i => 181.0 * i)];
        Assert.Equal(
            days.Select(DateTime.MinValue.AddDays).Select(date => new GridTime(date.Year, date.Month, date.Day, 0)),
            Series(days, "days since 0001-01-01", "proleptic_gregorian").Times.Dates);
    }

    [Fact]
    public void Hours_stored_as_floats_are_whole_again()
    {
        float[] days = [.. Enumerable.Range(0, 24).Select(hour => (float)(54786 + (hour / 24.0)))];
        Assert.Equal(
            Enumerable.Range(0, 24).Select(hour => new GridTime(2000, 1, 1, 3600 * hour)),
            Series(days, "days since 1850-01-01").Times.Dates);
    }

    [Fact]
    public void A_record_has_one_rule_of_leap_years()
    {
        Assert.Equal(GridCalendar.Julian, Series(Ramp(2), "days since 1500-01-01").Times.Calendar);
        GridRecord across = Series(Ramp(2, 0), "days since 1582-10-04");
        Assert.Equal([new(1582, 10, 14, 0), new(1582, 10, 15, 0)], across.Times.Dates);
        Assert.Contains("1582", Assert.Single(across.Notes));
    }

    [Theory]
    [InlineData("days since 2000-01-01", "martian", 1, "noleap (365_day)")]
    [InlineData("days since yesterday", "standard", 1, "cannot be read")]
    [InlineData("days since 2000-01-01 00:00 PST", "standard", 1, "cannot be read")]
    [InlineData("days since 2000-02-29", "noleap", 1, "no such date")]
    [InlineData("days since 1582-10-10", "standard", 1, "no such date")]
    [InlineData("days since 0000-01-01", "standard", 1, "year 1")]
    [InlineData("moons since 2000-01-01", "standard", 1, "'moons'")]
    [InlineData("months since 2000-01-01", "standard", 0.5, "no definite time")]
    [InlineData("days since 2000-01-01", "standard", 1e30, "million years")]
    [InlineData("days since 2000-01-01", "standard", double.NaN, "missing values")]
    public void A_time_without_a_meaning_is_refused(string units, string calendar, double value, string cause) =>
        Refuses(() => Series(new[] { value }, units, calendar), cause);

    [Theory]
    [InlineData(1, 43200, 1)]
    [InlineData(0, 0, 0)]
    public void A_time_at_the_end_of_its_bounds_belongs_to_their_period(double stamp, double second, int notes)
    {
        GridRecord record = new MadeUp().Axis("time", new[] { stamp - 1, stamp }, ("units", "days since 2000-01-01"), ("bounds", "ends"))
            .Dimension("two", 2).Variable("ends", "time two", new double[] { -1, 0, 0, 1 }).Variable("v", "time", Ramp(2)).Open();
        Assert.Equal([new(1999, 12, 31, second), new(2000, 1, 1, second)], record.Times.Dates);
        Assert.Equal(notes, record.Notes.Count);
    }

    [Fact]
    public void Descending_times_are_turned_and_others_refused()
    {
        GridRecord record = new MadeUp().Days(2, 1, 0).Dimension("x", 2).Variable("v", "time x", Ramp(6)).Open();
        Assert.Equal([5, 6, 3, 4, 1, 2], Values(record));
        Assert.Equal([1, 2, 3], record.Times.Dates.Select(date => date.Day));
        Refuses(() => Series(new[] { 0, 1, 1 }, "days since 2000-01-01"), "2000-01-02 is repeated");
        Refuses(() => Series(new[] { 0, 2, 1 }, "days since 2000-01-01"), "out of order");
    }

    [Fact]
    public void An_axis_may_hold_plain_years_or_only_count()
    {
        GridRecord years = new MadeUp().Axis("year", new[] { 1990, 1992 }).Variable("v", "year", Ramp(2)).Open();
        Assert.True(years.Times.HasYearsOnly);
        Assert.Equal([new(1990, 1, 1, 0), new(1992, 1, 1, 0)], years.Times.Dates);

        MadeUp members = new MadeUp().Dimension("x", 2).Dimension("member", 3).Variable("v", "x member", Ramp(6));
        Refuses(() => members.Open(), "--time: x, member");
        GridRecord record = members.Open(new() { Time = ["member"] });
        Assert.Null(record.Times.Dates);
        Assert.Equal([1, 4, 2, 5, 3, 6], Values(record));
    }

    private static GridRecord Series(Array times, string units, string calendar = "standard") =>
        new MadeUp().Axis("time", times, ("units", units), ("calendar", calendar)).Variable("v", "time", Ramp(times.Length)).Open();
}
