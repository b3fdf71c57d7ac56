using static Tailfit.Data.Tests.NetCdf.MadeUp;

namespace Tailfit.Data.Tests.NetCdf;

/// <summary>Choosing a variable, cutting a box, and joining files. The expected values are those that the files were written with.</summary>
public sealed class RecordTests
{
    [Fact]
    public void Helpers_are_no_candidates_and_places_are_carried_along()
    {
        Grid grid = new MadeUp().Days(0).Axis("x", new short[] { 1, 2 }, ("scale_factor", 0.5), ("bounds", "edges")).Dimension("y", 1).Dimension("two", 2)
            .Variable("edges", "x two", Ramp(4)).Variable("lat", "y x", Ramp(2)).Variable("height", "", Ramp(1)).Variable("lead", "time", Ramp(1))
            .Variable("crs", "", new byte[1], ("grid_mapping_name", "mercator")).Variable("flag", "time y x", Ramp(2))
            .Variable("v", "time y x", Ramp(2), ("coordinates", "lat lead height"), ("grid_mapping", "crs"), ("ancillary_variables", "flag"), ("units", "K"))
            .Open().Grid;
        Assert.Equal(["x", "lat", "height", "edges", "crs"], grid.Coordinates.Select(coordinate => coordinate.Name));
        Assert.Equal(new[] { 0.5, 1 }, grid.Coordinates[0].Values);
        Assert.Equal(["bounds"], grid.Coordinates[0].Attributes.Keys);
        Assert.Equal(new Dictionary<string, object> { ["units"] = "K", ["coordinates"] = "lat height", ["grid_mapping"] = "crs" }, grid.Variable.Attributes);
    }

    [Fact]
    public void Several_variables_are_listed_and_one_is_chosen_by_either_name()
    {
        MadeUp file = new MadeUp().Days(0).Variable("pr", "time", Ramp(1), ("long_name", "Rain"), ("units", "mm"))
            .Variable("tas", "time", Ramp(1, 7), ("standard_name", "air_temperature"));
        Refuses(() => file.Open(), "--column", "pr (Rain, mm, by time)", "tas (");
        Refuses(() => file.Open(Column("snow")), "no variable 'snow'", "pr (");
        Refuses(() => file.Open(Column("pr,tas")), "one name");
        Assert.Equal([7], Values(file.Open(Column("air_temperature"))));
    }

    [Fact]
    public void Stations_with_times_of_their_own_are_refused_by_name()
    {
        (string, object) days = ("units", "days since 2000-01-01");
        MadeUp Stations() => new MadeUp().Dimension("station", 1).Dimension("obs", 2);
        Refuses(
            () => Stations().Variable("n", "station", new[] { 2 }, ("sample_dimension", "obs")).Variable("time", "obs", Ramp(2), days)
                .Variable("v", "obs", Ramp(2)).Open(),
            "contiguous ragged array");
        Refuses(
            () => Stations().Variable("time", "station obs", Ramp(2), days).Variable("v", "station obs", Ramp(2), ("coordinates", "time")).Open(),
            "incomplete multidimensional");
    }

    [Fact]
    public void Where_cuts_a_box()
    {
        GridRecord record = Box("lat=0.2", "lat=0.1", "lon=-100:-80", "time=2001:2005");
        Assert.Equal([20, 24, 32, 36], Values(record));
        Assert.Equal(new[] { 0.2f, 0.1f }, record.Grid.Coordinates[0].Values);
        Assert.Equal(new[] { 270 }, record.Grid.Coordinates[1].Values);
        Assert.Equal([2001, 2002], record.Times.Dates.Select(date => date.Year));
        Assert.Equal([5, 6, 7, 8], Values(Box("name=bb", "time=2000")));
    }

    [Theory]
    [InlineData("The nearest are 0.1 and 0.2", "lat=0.14")]
    [InlineData("unbroken run", "lat=0.1", "lat=0.3")]
    [InlineData("unbroken run", "lon=-90:10")]
    [InlineData("lower number first", "lon=270:90")]
    [InlineData("by their year", "time=2000-01-01")]
    [InlineData("The nearest are 2001 and 2002", "time=2020")]
    [InlineData("It has: bb", "name=b")]
    [InlineData("meets all", "name=aa", "lat=0.1")]
    [InlineData("lat, lon, name, time", "depth=1")]
    public void Where_says_what_it_cannot_find(string cause, params string[] entries) => Refuses(() => Box(entries), cause);

    [Fact]
    public void Files_join_in_order_of_time_whatever_their_packing_and_axes()
    {
        MadeUp early = new MadeUp("a.nc").Days(0, 1).Axis("x", new[] { 0.1, 0.2 }).Variable("v", "time x", Ramp(4));
        MadeUp late = new MadeUp("b.nc").Axis("x", new[] { 0.1f, 0.2f }).Axis("time", new[] { 0, 24 }, ("units", "hours since 2000-01-03"))
            .Variable("v", "x time", new short[] { 10, 14, 12, 16 }, ("scale_factor", 0.5f));
        GridRecord record = Join(late, early);
        Assert.Equal(Ramp(8), Values(record));
        Assert.Equal([0, 2], record.ChunkStarts);
        Assert.Empty(record.Notes);

        float[] middle = new float[2];
        record.Read(1, 2, [1], [1], middle);
        Assert.Equal([4, 6], middle);
    }

    [Fact]
    public void Hundreds_of_files_join_and_a_gap_is_noted()
    {
        GridRecord record = Join([.. Enumerable.Range(1, 300).Reverse().Select(i => Part($"p{i}.nc", i < 200 ? i : i + 1, value: i))]);
        Assert.Equal(Ramp(300), Values(record));
        Assert.EndsWith("where p199.nc ends and p200.nc begins.", Assert.Single(new GridReader(record, new()).Notes, note => note.Contains("gap", StringComparison.Ordinal)));
    }

    [Fact]
    public void Files_that_are_not_one_record_are_both_named()
    {
        Refuses(() => Join(Part("a.nc", 0), Part("b.nc", 0)), "a.nc", "b.nc", "overlaps");
        Refuses(() => Join(Part("a.nc", 0), Part("b.nc", 1, x: 2)), "a.nc", "b.nc", "coordinate 'x' (2 here, 1 there)");
        Refuses(() => Join(Part("a.nc", 0), Part("b.nc", 1, units: "m")), "a.nc", "b.nc", "m here, mm there");
        Refuses(() => Join(Part("a.nc", 0), Part("b.nc", 1, calendar: "noleap")), "a.nc", "b.nc", "calendar");
        Refuses(() => Join(Part("a.nc", 0), new MadeUp("b.nc").Days(1).Variable("w", "time", Ramp(1))), "b.nc: There is no variable 'v'");
    }

    private static MadeUp Part(string name, int day, int value = 1, double x = 1, string units = "mm", string calendar = "standard") =>
        new MadeUp(name).Axis("time", new[] { day }, ("units", "days since 2000-01-01"), ("calendar", calendar)).Axis("x", new[] { x })
            .Variable("v", "time x", new[] { value }, ("units", units));

    private static GridRecord Box(params string[] entries) => new MadeUp().Days(0, 400, 800)
        .Axis("lat", new[] { 0.3f, 0.2f, 0.1f }).Axis("lon", new[] { 0, 90, 180, 270 }).Dimension("letters", 2)
        .Variable("name", "lat letters", "aabbcc"u8.ToArray(), ("cf_role", "timeseries_id")).Variable("v", "time lat lon", Ramp(36))
        .Open(new() { Where = [.. entries.Select(entry => KeyValuePair.Create(entry.Split('=')[0], entry.Split('=')[1]))] });
}
