using static Tailfit.Data.Tests.NetCdf.MadeUp;

namespace Tailfit.Data.Tests.NetCdf;

/// <summary>The expected values follow from the CF rules by hand.</summary>
public sealed class PackingTests
{
    private const double Gap = double.NaN;

    // Each case is repeated so that it passes through both the vector loops and their remainders.
    private const int Repeats = 23;

    [Fact]
    public void Values_are_unpacked_in_the_type_of_the_attributes()
    {
        Assert.True(Gives<short>([3, -7], [(3 * 0.1f) + 5f, (-7 * 0.1f) + 5f], ("scale_factor", 0.1f), ("add_offset", 5f)).IsSinglePrecision);
        Assert.False(Gives<short>([3, -7], [(3 * 0.1) + 5, (-7 * 0.1) + 5], ("scale_factor", 0.1), ("add_offset", 5.0)).IsSinglePrecision);
        Assert.False(Gives([16_777_217], [8_388_608.5], ("scale_factor", 0.5f)).IsSinglePrecision);
    }

    [Fact]
    public void Fill_and_missing_values_are_compared_before_unpacking()
    {
        Gives<short>([-1, 1, 2, 3, -32767], [Gap, 2, Gap, Gap, -65534], ("scale_factor", 2f), ("_FillValue", (short)-1), ("missing_value", new short[] { 2, 3 }));
        Gives([1e20f, 1, float.PositiveInfinity, float.NaN], [Gap, 1, Gap, Gap], ("missing_value", 1e20));
        Gives([1e20, 1, double.NegativeInfinity], [Gap, 1, Gap], ("missing_value", 1e20f));
        Gives([-99.9f, 1], [Gap, 1], ("missing_value", "-99.9f"));
        Gives<short>([-999, 10], [Gap, 1], ("scale_factor", 0.1f), ("missing_value", -99.9f));
    }

    [Fact]
    public void The_default_fill_is_missing_except_in_bytes()
    {
        Gives<short>([-32767, -32768], [Gap, -32768]);
        Gives([-2147483647, 1], [Gap, 1]);
        Gives([9.96921e36f, 1], [Gap, 1]);
        Gives<sbyte>([-127], [-127]);
    }

    [Fact]
    public void Unsigned_applies_to_values_and_attributes()
    {
        Gives<sbyte>([-1, -2, 5], [Gap, 254, 5], ("_Unsigned", "true"), ("_FillValue", (sbyte)-1));
        Gives<short>([-2, -6, 5], [Gap, 65530, 5], ("_Unsigned", "true"), ("valid_range", new short[] { 0, -6 }));
    }

    [Fact]
    public void A_valid_range_is_packed_or_not_by_its_type()
    {
        Gives<short>([0, 1, 4, 5], [Gap, 10, 40, Gap], ("scale_factor", 10f), ("valid_range", new short[] { 1, 4 }));
        Gives<short>([0, 1, 4, 5], [Gap, 10, 40, Gap], ("scale_factor", 10f), ("valid_range", new float[] { 10, 40 }));
        GridRecord record = Gives([-1f, 0, 0.1f, 9], [Gap, 0, 0.1f, Gap], ("valid_min", 0.0), ("valid_max", 0.1));
        Assert.Contains("valid range", Assert.Single(record.Notes));
    }

    [Fact]
    public void Further_missing_numbers_are_those_that_the_user_sees()
    {
        MadeUp file = new MadeUp().Days(0, 1).Variable("v", "time", new short[] { -999, 10 }, ("scale_factor", 0.1));
        Assert.Equal([Gap, 1], Values(file.Open(new() { Missing = ["-99.9"] })));
        Refuses(() => file.Open(new() { Missing = ["trace"] }), "--missing", "'trace'");
    }

    [Fact]
    public void An_attribute_that_cannot_be_used_is_refused()
    {
        Refuses(() => Gives([1f], [], ("scale_factor", "tenth")), "scale_factor", "'tenth'");
        Refuses(() => Gives([1f], [], ("scale_factor", 0f)), "cannot be unpacked");
        Refuses(() => Gives([1f], [], ("valid_range", 1f)), "1 number, not 2");
        Refuses(() => Gives([1f], [], ("valid_range", new float[] { 2, 1 })), "ends below");
    }

    private static GridRecord Gives<T>(T[] stored, double[] expected, params (string, object)[] attributes)
    {
        T[] repeated = [.. Enumerable.Repeat(stored, Repeats).SelectMany(values => values)];
        GridRecord record = new MadeUp().Days(Ramp(repeated.Length)).Variable("v", "time", repeated, attributes).Open();
        Assert.Equal(Enumerable.Repeat(expected, Repeats).SelectMany(values => values), Values(record));
        return record;
    }
}
