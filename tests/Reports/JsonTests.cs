using System.Collections;
using System.Text;
using System.Text.Json;
using CsCheck;

namespace Tailfit.Reports.Tests;

public class JsonTests
{
    private static readonly string[] ForPlotsOnly = ["Sample", "Band", "Curve", "Observations", "Record", "Figures", "Draws"];

    // These keys are written only where they have content.
    private static readonly QuantileResult Predicted = Results.Hundred with { Predictive = 9000.5 };
    private static readonly FitResult Assuming = Results.Fit with { Conventions = ["A prior."], Quantiles = [Predicted] };

    [Theory]
    [InlineData(ResultFormat.Json)]
    [InlineData(ResultFormat.JsonLines)]
    public void Every_property_reads_back_exactly(ResultFormat format)
    {
        SeriesResult[] series = [Results.Series, new SeriesResult("bare"), new SeriesResult("posterior") { Fits = [Assuming] }];
        AnalysisResult read = Results.Read(Results.Write(format, series));
        AssertSame(new AnalysisResult(series) { Run = format == ResultFormat.Json ? Results.Run : null }, read);
    }

    [Fact]
    public void A_whole_result_is_saved_in_one_call()
    {
        var saved = new MemoryStream();
        SavedResult.Write(saved, new AnalysisResult([new SeriesResult("a") { N = 3 }, new SeriesResult("b")]) { Run = new RunInfo("1.0.0", 7) });
        AnalysisResult opened = SavedResult.Read(new MemoryStream(saved.ToArray()));
        Assert.Equal((3, "b", 7), (opened.Series[0].N, opened.Series[1].Name, opened.Run.Seed));
    }

    [Fact]
    public void The_example_sets_every_property_so_that_a_new_one_cannot_go_unsaved()
    {
        foreach (object example in new object[] { Results.Series, Assuming, Results.Test, Predicted, Results.Design, Results.Record, Results.Run })
        {
            Assert.All(example.GetType().GetProperties().Where(property => !ForPlotsOnly.Contains(property.Name)), property =>
                Assert.False(
                    property.GetValue(example) is null or false or 0 or 0L or 0.0 or ICollection { Count: 0 }, property.Name));
        }
    }

    [Fact]
    public void Any_finite_number_reads_back_bit_for_bit() => Seeded.Check(Gen.Long.Select(BitConverter.Int64BitsToDouble), 300, value =>
    {
        var series = new SeriesResult("s") { Fits = [Results.Fit with { Parameters = Results.Named(("a", value)) }] };
        double read = Results.Read(Results.Write(ResultFormat.JsonLines, series)).Series[0].Fits[0].Parameters["a"];
        Assert.Equal(double.IsFinite(value) ? value : double.NaN, read);
    });

    [Fact]
    public void A_fit_without_a_solution_has_the_same_keys_and_nulls_for_numbers()
    {
        var fit = new FitResult("kappa", "lmom", FitStatus.NoSolution) { LogLikelihood = double.NegativeInfinity };
        JsonElement root = JsonElement.Parse(Results.Write(ResultFormat.Json, new SeriesResult("s") { Fits = [fit, Results.Fit] }));
        JsonElement fits = root.GetProperty("series")[0].GetProperty("fits");
        Assert.Equal(1, root.GetProperty("schema").GetInt32());
        Assert.Equal(fits[1].EnumerateObject().Select(key => key.Name), fits[0].EnumerateObject().Select(key => key.Name));
        Assert.Equal("no-solution", fits[0].GetProperty("status").GetString());
        Assert.Equal(JsonValueKind.Null, fits[0].GetProperty("logLikelihood").ValueKind);
        Assert.Equal(JsonValueKind.Null, fits[1].GetProperty("support")[1].ValueKind);
    }

    [Fact]
    public void Enumerations_are_spelled_in_kebab_case()
    {
        static IEnumerable<string> Kebab<T>() where T : struct, Enum =>
            Enum.GetNames<T>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName);
        Assert.Equal(Kebab<FitStatus>(), Words.Statuses);
        Assert.Equal(Kebab<SelectionRule>(), Words.SelectionRules);
        Assert.Equal(Kebab<Tail>(), Words.Tails);
    }

    [Fact]
    public void Json_lines_has_one_series_a_line_whatever_its_name()
    {
        string[] lines =
            Results.Write(ResultFormat.JsonLines, new SeriesResult("a\nb\u001b"), new SeriesResult("\ud800")).Split('\n');
        Assert.Equal(["a\nb\u001b", "\ufffd"], lines[..^1].Select(line => JsonElement.Parse(line).GetProperty("name").GetString()));
    }

    [Fact]
    public void A_description_gives_its_statistics()
    {
        JsonElement series = JsonElement.Parse(Results.Write(ResultFormat.JsonLines, writer => writer.Write(Results.Description)));
        Assert.Equal("[2.5,0.75,0,0,null]", series.GetProperty("lmoments").GetRawText());
        Assert.Equal([4, 10, 2.5, 1, 4], "n sum mean min max".Split(' ').Select(key => series.GetProperty(key).GetDouble()));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    public void Other_encodings_are_read(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        string json = Results.Write(ResultFormat.JsonLines, Results.Series, Results.Series).ReplaceLineEndings("\r\n");
        AnalysisResult read =
            SavedResult.Read(new MemoryStream([.. marked ? encoding.Preamble : default, .. encoding.GetBytes(json)]));
        AssertSame(new[] { Results.Series, Results.Series }, read.Series);
    }

    [Fact]
    public void Unknown_keys_are_ignored() => Assert.Equal(
        "glo",
        Results.Read("""{"schema":1,"x":[],"series":[{"name":"a","y":{},"fits":[{"family":"glo","method":"ml","status":"ok","z":1}]}]}""")
            .Series[0].Fits[0].Family);

    [Theory]
    [InlineData(" \n", "is empty")]
    [InlineData("year,peak\n1,2", "not JSON, or is cut short: see line 1")]
    [InlineData("{\"schema\":1,\n\"series\":[", "see line 2")]
    [InlineData("[1]", "the top level is a list of 1 item; it must be an object")]
    [InlineData("""{"schema":2,"series":7}""", "has schema 2")]
    [InlineData("""{"series":[]}""", "schema is missing")]
    [InlineData("""{"schema":1,"points":[]}""", "no 'series'")]
    [InlineData("""{"name":"a","mean":3}""", "holds no fits")]
    [InlineData("""{"name":"\ud800","fits":[]}""", "not valid Unicode")]
    [InlineData("""{"name":"a","fits":[{"family":"f","method":"m","status":"good"}]}""", "series[0].fits[0].status is \"good\"")]
    [InlineData("""{"name":"a","fits":[{"family":"f","method":"m","status":"ok","parameters":{"k":"1"}}]}""", "parameters.k is \"1\"")]
    [InlineData("""{"name":"a","fits":[{"family":"f","method":"m","status":"ok","parameters":{"k":1,"k":2}}]}""", "'k' twice")]
    [InlineData("""{"name":"a","level":1e999,"fits":[]}""", "level is 1e999")]
    public void What_is_wrong_is_named(string json, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Results.Read(json)).Message);

    [Fact]
    public void Damage_gives_a_result_or_a_message()
    {
        byte[] sound = Encoding.UTF8.GetBytes(Results.Write(ResultFormat.JsonLines, Results.Series));
        Seeded.Check(Gen.Select(Gen.Int[0, sound.Length - 1], Gen.Byte), Seeded.Cases(300, 30_000), damage =>
        {
            byte[] bytes = [.. sound];
            bytes[damage.Item1] = damage.Item2;
            Assert.True(Record.Exception(() => SavedResult.Read(new MemoryStream(bytes))) is null or InputException);
        });
    }

    private static void AssertSame(object expected, object actual)
    {
        if (expected is null or string or Enum || expected.GetType().IsPrimitive)
        {
            Assert.Equal(expected, actual);
        }
        else if (expected is IEnumerable items)
        {
            Assert.Equal(items.Cast<object>().Count(), ((IEnumerable)actual).Cast<object>().Count());
            Assert.All(items.Cast<object>().Zip(((IEnumerable)actual).Cast<object>()), pair => AssertSame(pair.First, pair.Second));
        }
        else
        {
            Assert.All(
                expected.GetType().GetProperties().Where(property => !property.GetMethod.IsStatic),
                property => AssertSame(property.GetValue(expected), property.GetValue(actual)));
        }
    }
}
