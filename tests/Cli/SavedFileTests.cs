using System.Text.Json.Nodes;
using Tailfit.Data;
using Tailfit.Reports;

namespace Tailfit.Cli.Tests;

/// <summary>The files of tests/Reports/Saved open whole. Each is compared with itself, and never with what is computed today.</summary>
public sealed class SavedFileTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("design.json", "zeroShare", "design", "exceedances")]
    [InlineData("censored.json", "censored")]
    [InlineData("peaks.json", "peaks")]
    [InlineData("model.json", "coefficients", "contrasts", "designLife")]
    [InlineData("priors.json", "conventions", "predictive")]
    [InlineData("grid.json", "cell")]
    public void A_result_is_written_back_with_nothing_lost(string name, params string[] keysOfItsKind)
    {
        using FileStream file = File.OpenRead(Saved(name));
        using var again = new MemoryStream();
        SavedResult.Write(again, SavedResult.Read(file));
        AssertKept(Parse(Saved(name)), JsonNode.Parse(again.ToArray()));
        Assert.All(keysOfItsKind, key => Assert.Matches($"\"{key}\": (?!null|\\[\\]|0,)", File.ReadAllText(Saved(name))));
    }

    [Theory]
    [InlineData("b17c")]
    [InlineData("basis")]
    [InlineData("regional")]
    [InlineData("weibull")]
    public void A_result_of_a_procedure_is_written_back_with_nothing_lost(string procedure)
    {
        using FileStream file = File.OpenRead(Saved(procedure + ".json"));
        using var again = new MemoryStream();
        ProcedureResults results = ProcedureReport.Read(file);
        ProcedureReport.Write(again, results, ResultFormat.Json);
        Assert.Equal(procedure, results.Procedure);
        Assert.All(results.Results, result => Assert.NotEmpty(result.Tables));
        AssertKept(Parse(Saved(procedure + ".json")), JsonNode.Parse(again.ToArray()));
    }

    [Fact]
    public void A_study_resumes_from_its_checkpoint_with_every_row()
    {
        File.Copy(Saved("checkpoint.jsonl"), folder["copy.jsonl"]);
        Outcome study = Tool.Run("study --format json", Saved("study.json"), "--checkpoint", folder["copy.jsonl"]);
        JsonNode[] saved = [.. File.ReadLines(Saved("checkpoint.jsonl")).Skip(1).SelectMany(line => JsonNode.Parse(line)["rows"].AsArray())];
        JsonArray resumed = JsonNode.Parse(study.Json.GetRawText())["rows"].AsArray();
        Assert.Equal(5, saved.Select(row => (string)row["parent"]).Distinct().Count());
        AssertKept(new JsonArray([.. saved.Select(row => row.DeepClone())]), resumed);
        Assert.Equal(File.ReadAllText(Saved("checkpoint.jsonl")), File.ReadAllText(folder["copy.jsonl"]));
    }

    [Theory]
    [InlineData("json")]
    [InlineData("jsonl")]
    public void Parts_in_JSON_merge(string ending)
    {
        JsonNode Document(int part) => ending == "json" ? Parse(Part(part, ending)) : JsonNode.Parse(File.ReadLines(Part(part, ending)).Last());
        JsonNode[] SeriesOf(int part) => ending == "json" ? [.. Document(part)["series"].AsArray()]
            : [.. File.ReadAllLines(Part(part, ending))[1..^1].Select(line => JsonNode.Parse(line))];

        // The three series were dealt to the parts in turn.
        JsonNode whole = Parse(Merge(ending, "json"));
        AssertKept(new JsonArray(SeriesOf(1)[0].DeepClone(), SeriesOf(2).Single().DeepClone(), SeriesOf(1)[1].DeepClone()), whole["series"]);
        AssertKept(Document(1)["run"], whole["run"]);
    }

    [Fact]
    public void Parts_in_CSV_merge()
    {
        // The last column belongs to the part alone, and so does the second row.
        string[] Rows(int part) => [.. File.ReadLines(Part(part, "csv")).Select(row => row[..row.LastIndexOf(',')])];
        (string[] first, string[] second) = (Rows(1), Rows(2));
        Assert.Equal([first[0], first[2], second[2], first[3]], File.ReadAllLines(Merge("csv", "csv")));
    }

    [Fact]
    public void Parts_of_maps_merge()
    {
        Dictionary<string, GridVariable> whole = Variables(Merge("nc", "nc"));
        Assert.Equal(20, whole["design_value"].Values.Length);
        foreach (Dictionary<string, GridVariable> part in new[] { Variables(Part(1, "nc")), Variables(Part(2, "nc")) })
        {
            part.Remove("tailfit_cell", out GridVariable gathered);
            int[] cells = (int[])gathered.Values;
            foreach (GridVariable saved in part.Values)
            {
                GridVariable merged = whole[saved.Name];
                bool isMap = saved.Dimensions is [.., { Name: "tailfit_cell" }];
                int PlaceOf(int i) => isMap ? (i / cells.Length * 20) + cells[i % cells.Length] : i;
                Assert.Equal(saved.Values.Cast<object>(), Enumerable.Range(0, saved.Values.Length).Select(i => merged.Values.GetValue(PlaceOf(i))));
                Assert.All(saved.Attributes, attribute => Assert.Equal(attribute.Value, merged.Attributes[attribute.Key]));
            }
        }
    }

    private static string Saved(string name) => Path.Combine(Examples.Root, "tests", "Reports", "Saved", name);

    private static string Part(int index, string ending) => Saved($"part-{index}.{ending}");

    private static JsonNode Parse(string path) => JsonNode.Parse(File.ReadAllText(path));

    private static Dictionary<string, GridVariable> Variables(string path)
    {
        using FileStream file = File.OpenRead(path);
        return NetCdfFile.Open(new(path, file)).Variables.ToDictionary(variable => variable.Name, variable => variable.Load());
    }

    // A later version may add keys, but must keep each that was saved.
    private static void AssertKept(JsonNode saved, JsonNode now)
    {
        if (saved is JsonObject entries)
        {
            foreach ((string key, JsonNode value) in entries)
            {
                Assert.True(now is JsonObject own && own.ContainsKey(key), $"{saved.GetPath()}.{key} is lost.");
                AssertKept(value, now[key]);
            }
        }
        else if (saved is JsonArray items)
        {
            Assert.True(now is JsonArray own && own.Count == items.Count, $"{saved.GetPath()} has another length.");
            Assert.All(items, (item, i) => AssertKept(item, now[i]));
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(saved, now), $"{(saved ?? now)?.GetPath()} was {saved}, and is {now}.");
        }
    }

    private string Merge(string parts, string whole)
    {
        Outcome merge = Tool.Run("merge", Part(2, parts), Part(1, parts), "--output", folder["whole." + whole]);
        Assert.True(merge.Status == 0, merge.Error);
        return folder["whole." + whole];
    }
}
