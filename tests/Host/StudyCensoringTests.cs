using System.Text.Json;

namespace Tailfit.Host.Tests;

public class StudyCensoringTests
{
    [Fact]
    public void Limits_are_dealt_to_the_units_in_turn()
    {
        Sample sample = Read("""{ "above": [5, 10], "below": [1, 2, 3] }""").Observe([7, 7, 2.5, 11, 1.5, 4], []);
        Assert.Equal([4, 7], sample.Values.ToArray());
        Assert.Equal([CensoredGroup.Below(2), CensoredGroup.Below(3), CensoredGroup.Above(5), CensoredGroup.Above(10)], sample.Censored.ToArray());
    }

    [Fact]
    public void Inspections_leave_each_value_in_its_class() => Assert.Equal(
        [CensoredGroup.Below(1), new(1, 3, 2), CensoredGroup.Above(3)], Read("""{ "inspections": [3, 1] }""").Observe([0.5, 2, 3, 4], []).Censored.ToArray());

    [Fact]
    public void Historic_years_come_on_top_and_are_rounded_too()
    {
        Sample recorded = Read("""{ "historic": { "years": 3, "threshold": 6 }, "resolution": 2 }""").Observe([1.2, 4.4], [5, 8.9, 2]).Recorded;
        Assert.Equal([2, 4, 8], recorded.Values.ToArray());
        Assert.Equal([CensoredGroup.Below(6, 2)], recorded.Censored.ToArray());
    }

    [Theory]
    [InlineData("""{ "resolution": 0 }""", "'censoring.resolution' must be above 0")]
    [InlineData("""{ "historic": { "years": 10 } }""", "'censoring.historic.threshold' is missing")]
    [InlineData("""{ "fraction": 0.5, "historic": { "years": 10, "threshold": 1 } }""", "either a fraction or a historic period")]
    [InlineData("""{ "inspections": [1, 2], "above": 3 }""", "no other field beside 'inspections'")]
    [InlineData("""{ "below": [1, 4], "above": [3, 5] }""", "'below' less than 'above'")]
    public void A_scheme_that_cannot_be_is_named(string json, string complaint) =>
        Assert.Contains(complaint, Assert.Throws<InputException>(() => Read(json)).Message, StringComparison.Ordinal);

    private static StudyCensoring Read(string json) => StudyCensoring.Read(new SpecField(JsonSerializer.Deserialize<JsonElement>(json), "censoring"));
}
