namespace Tailfit.Data.Tests;

public class CellTests
{
    private static readonly ReadOptions Yearly = new() { Maxima = TimeBlock.Year };

    public static TheoryData<string, string> Requests => new()
    {
        { "day", "year" }, { "day", "minima" }, { "day", "month" }, { "day", "water" }, { "day", "average" }, { "day", "peaks" }, { "day", "plain" },
        { "hours", "year" }, { "hours", "month" }, { "pentad", "year" }, { "month", "year" }, { "month", "water" }, { "year", "year" }, { "year", "plain" },
    };

    [Theory]
    [MemberData(nameof(Requests))]
    public void Each_cell_equals_its_values_as_CSV(string step, string request)
    {
        var start = new DateTime(1999, 11, 20, 3, 0, 0);
        TimeAxis axis = MemoryRecord.Axis(step switch
        {
            "hours" => Enumerable.Range(0, 3200).Select(i => start.AddHours(6 * i)),
            "day" => Enumerable.Range(0, 1200).Select(i => start.AddDays(i)),
            "pentad" => Enumerable.Range(0, 400).Select(i => start.AddDays(5 * i)),
            "month" => Enumerable.Range(0, 200).Select(start.AddMonths),
            _ => Enumerable.Range(0, 60).Select(start.AddYears),
        });
        ReadOptions options = request switch
        {
            "year" => Yearly,
            "minima" => new() { Minima = TimeBlock.Year, Coverage = 0.8 },
            "month" => new() { Maxima = TimeBlock.Month },
            "water" => new() { Maxima = TimeBlock.WaterYear, WaterYearStart = 4 },
            "average" => new() { Minima = TimeBlock.Year, Average = 7, Coverage = 0.7 },
            "peaks" => new() { KeepsTimes = true },
            _ => new(),
        };
        double Value(int time, int cell) => cell switch
        {
            1 when time % 37 == 5 => double.NaN,
            2 when time * 10 / axis.Steps == 4 => double.NaN,
            3 when time * 10 / axis.Steps == 6 => -999,
            4 => -MemoryRecord.Noise(time, cell) - 0.125,

            // Here −99 is the least value, but no code.
            5 => time == axis.Steps / 2 ? -99 : MemoryRecord.Noise(time, cell) - 98,
            _ => MemoryRecord.Noise(time, cell),
        };

        foreach (bool isSingle in new[] { true, false })
        {
            var record = new MemoryRecord([2, 3], axis, Value) { IsSingle = isSingle, ChunkSteps = 50 };
            Series[] cells = [.. new GridReader(record, options).Read()];
            Assert.Equal(Enumerable.Range(0, 6), cells.Select(cell => cell.Cell.Value));
            foreach (Series cell in cells)
            {
                Series table = One(record.Csv(cell.Cell.Value), options with { Columns = ["pr"] });
                Assert.Equal(table.Sample.Values, cell.Sample.Values);
                Assert.Equal(table.Observations.Rows, cell.Observations.Rows);
                Assert.Equal("mm", cell.Unit);
            }
        }
    }

    [Fact]
    public void What_the_axis_lacks_is_said_once_and_what_a_cell_lacks_is_its_own()
    {
        static double Value(int day, int cell) => cell == 3 || (cell == 1 && day is >= 400 and < 500) || (cell == 2 && day % 2 == 0) ? double.NaN : day + 0.5;
        var reader = new GridReader(new MemoryRecord([4], MemoryRecord.Days(1100), Value), Yearly);
        Series[] cells = [.. reader.Read()];
        Assert.Equal("Took the maxima of 3 years from 1100 values.", reader.Notes[0]);
        Assert.StartsWith("Left out 1 incomplete year: 2004 (5 of 366 days).", reader.Notes[1]);
        Assert.Empty(cells[0].Notes);
        Holds(cells[1], 364.5, 1094.5);
        Assert.StartsWith("Left out 1 incomplete year: 2002 (265 of 365 days).", Assert.Single(cells[1].Notes));
        Assert.Equal(100, cells[1].Missing);
        Assert.StartsWith("No year is complete", cells[2].Error);
        Assert.Equal((GridReader.NoValues, 0), (cells[3].Error, cells[3].Sample.Count));
    }

    [Theory]
    [InlineData("Day360", 360, 1999)]
    [InlineData("NoLeap", 365, 1999)]
    [InlineData("AllLeap", 366, 1999)]
    [InlineData("NoLeap", 365, 0)]
    public void A_year_is_complete_in_its_own_calendar(string calendar, int days, int firstYear)
    {
        int Length(int month) => days == 360 ? 30 : DateTime.DaysInMonth(days == 366 ? 2000 : 2001, month);
        GridTime[] dates = [.. from year in Enumerable.Range(firstYear, 3) from month in Enumerable.Range(1, 12)
                               from day in Enumerable.Range(1, Length(month)) select new GridTime(year, month, day, 0)];
        var record = new MemoryRecord([], new(dates.Length, dates, Enum.Parse<GridCalendar>(calendar)), (day, _) => day + 0.5);
        var reader = new GridReader(record, Yearly with { Coverage = 1 });
        Holds(reader.Read().Single(), days - 0.5, (2 * days) - 0.5, (3 * days) - 0.5);
        Assert.Single(reader.Notes);

        Observations rows = new GridReader(record, new() { KeepsTimes = true }).Read().Single().Observations;
        Assert.Equal(days, rows.DaysPerYear);
        Assert.All(rows.Covariates["time"].Index(), time => Assert.Equal(firstYear + ((double)time.Index / days), time.Item, 1e-12));
    }

    [Fact]
    public void Days_are_counted_as_the_runtime_counts_them()
    {
        var julian = new System.Globalization.JulianCalendar();
        for (int year = 1; year < 2500; year += 3)
        {
            Assert.Equal(new DateOnly(year, 3, 2).DayNumber + 366, Calendars.DayOf(GridCalendar.Gregorian, year, 3, 2));
            Assert.Equal(julian.GetDaysInYear(year), Calendars.DayOf(GridCalendar.Julian, year + 1, 1, 1) - Calendars.DayOf(GridCalendar.Julian, year, 1, 1));
        }
    }

    [Theory]
    [InlineData(1e20, true, "Give --missing=1e20")]
    [InlineData(1e20, false, "Give --missing=1e20")]
    [InlineData(-999.9, true, "Took -999.9 for a code for a missing value, and left out 3 times")]
    [InlineData(-999.9, false, "Give --missing=-999.9")]
    [InlineData(-9, true, "Give --missing=-9")]
    public void A_code_that_the_file_does_not_declare_is_pointed_out(double code, bool takesMaxima, string remark)
    {
        var record = new MemoryRecord([2], MemoryRecord.Days(730), (day, cell) => cell == 1 && day % 300 == 7 ? code : MemoryRecord.Noise(day, cell)) { IsSingle = true };
        Series[] cells = [.. new GridReader(record, takesMaxima ? Yearly : new()).Read()];
        Assert.Empty(cells[0].Notes);
        Says(cells[1], remark);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_infinite_value_costs_only_its_cell(bool takesMaxima)
    {
        var record = new MemoryRecord([2], MemoryRecord.Days(365), (day, cell) => day + cell == 0 ? double.NegativeInfinity : 1.5);
        Series[] cells = [.. new GridReader(record, takesMaxima ? Yearly : new()).Read()];
        Assert.Contains("-inf", cells[0].Error);
        Assert.Null(cells[1].Error);
    }

    [Fact]
    public void Daily_values_and_gaps_are_remarked_on()
    {
        TimeAxis axis = MemoryRecord.Axis(Enumerable.Range(0, 90).Where(day => day is < 31 or > 58).Select(day => new DateTime(2001, 1, 1).AddDays(day)));
        var reader = new GridReader(new MemoryRecord([1], axis, MemoryRecord.Noise), new());
        Assert.Equal("The times have 1 gap, between 2001-01-31 and 2001-03-01.", reader.Notes[0]);
        Assert.Contains("--maxima year or --threshold", reader.Notes[1]);
    }

    [Fact]
    public void The_time_is_the_one_covariate_and_is_kept_only_where_it_is_wanted()
    {
        TimeAxis axis = MemoryRecord.Axis([new(1990, 1, 1), new(1991, 1, 1), new(1992, 1, 1)]) with { Name = "year", HasYearsOnly = true };
        var record = new MemoryRecord([1], axis, (year, _) => year == 1 ? double.NaN : 2.5);
        Assert.Null(new GridReader(record, new()) { KeepsDates = false }.Read().Single().Observations);
        Assert.Equal([1990, 1992], new GridReader(record, new() { Covariates = ["year"] }) { KeepsDates = false }.Read().Single().Observations.Covariates["year"]);
        Assert.Contains("no covariate 'enso'", Assert.Throws<InputException>(() => new GridReader(record, new() { Covariates = ["enso"] })).Message);
        Assert.Contains("only years", Assert.Throws<InputException>(() => new GridReader(record, new() { Maxima = TimeBlock.Month })).Message);
        Assert.Contains("--pool, --skip", Assert.Throws<InputException>(() => GridRequest.CheckOptions(new() { Pool = true, Skip = 2 })).Message);
    }

    [Fact]
    public void Cells_are_named_by_what_places_them_and_no_two_alike()
    {
        GridDimension y = new("y", 1), x = new("x", 2);
        static string[] Names(int[] shape, params GridVariable[] coordinates) =>
            [.. new GridReader(new MemoryRecord(shape, MemoryRecord.Days(3), MemoryRecord.Noise) { Coordinates = coordinates }, new()).Read().Select(cell => cell.Name)];
        static GridVariable Of<T>(string name, GridDimension[] axes, params T[] values) => new(name, axes, values);

        Assert.Equal(["y=45.1 x=0.3", "y=45.1 x=10.25"], Names([1, 2], Of("y", [y], 45.1f), Of("x", [x], 0.1 + 0.2, 10.25)));
        Assert.Equal(["y=0 x=0 lat=1.5 lon=3", "y=0 x=1 lat=2.5 lon=4"], Names([1, 2], Of("lat", [y, x], 1.5, 2.5), Of("lon", [x, y], 3, 4)));
        Assert.Equal(["Aosta", "Bern"], Names([2], Of("name", [x], "Aosta", "Bern"), Of("lat", [x], 1.5, 2.5)));
        Assert.Equal(["x=0 lat=1.5", "x=1 lat=1.5"], Names([2], Of("name", [x], "Bern", "Bern"), Of("lat", [x], 1.5, 1.5)));
        Assert.Equal(["x=1.00000001", "x=1.00000002"], Names([2], Of("x", [x], 1.00000001, 1.00000002)));
        Assert.Equal(["pr"], Names([]));
    }
}
