using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Tailfit.Host;
using Tailfit.Plugins.ExtremeValue;
using Tailfit.Plugins.Gld;
using Tailfit.Plugins.GoodnessOfFit;

namespace Tailfit.Reports.Tests;

public class SchemaTests
{
    private static readonly JsonSchema Schema = Closed();

    [Fact]
    public void Every_key_that_is_written_is_in_the_schema()
    {
        SeriesResult series = Results.Series with { Fits = [Results.Fit, Reported.Fit] };
        AssertValid(Results.Write(ResultFormat.Json, series, new SeriesResult("bad") { Error = "Constant." }));
        AssertValid(Results.Write(ResultFormat.Json, writer => writer.Write(Results.Description)));
        AssertValid(
            Results.Write(ResultFormat.Json, writer => writer.Write(new SeriesDescription("empty") { Error = "No values." })));
    }

    [Fact]
    public void Real_results_follow_the_schema_and_are_written_again_as_they_were_read()
    {
        var analyzer = new Analyzer(Catalog.Of(new ExtremeValuePlugin(), new GldPlugin(), new GoodnessOfFitPlugin()));
        Series[] series = [new("llano", Examples.Load("llano")), new("constant", Sample.Of(2, 2, 2))];
        var options = new AnalysisOptions { Families = ["glo", "gld", "frechet-min"], Replicates = 99, Threads = 1 };
        SeriesResult matched = analyzer.Match([0, 1, 0.2], new AnalysisOptions { Families = ["gev"], Methods = ["lmom"] });
        string json = Results.Write(ResultFormat.Json, [.. analyzer.AnalyzeAll(series, options), matched]);
        AssertValid(json);
        Assert.Equal(json, Results.Write(ResultFormat.Json, [.. Results.Read(json).Series]));
        AssertValid(Results.Write(ResultFormat.Json, writer => Array.ForEach(series, one => writer.Write(Analyzer.Describe(one)))));
    }

    // Saved by version 1.0.0: tailfit fit examples/llano.csv --family gev,gld,frechet-min --format json. Never make it anew.
    // Its GLD is the L-moment fit of Asquith (2007), with the parameters recomputed in high precision.
    [Fact]
    public void A_result_saved_under_schema_1_stays_valid_and_usable()
    {
        string json = File.ReadAllText(Path.Combine(Examples.Root, "tests", "Reports", "schema-1.json"));
        AssertValid(json);
        AnalysisResult saved = Results.Read(json);
        var catalog = Catalog.Of(new ExtremeValuePlugin(), new GldPlugin());
        FitResult[] fits = [.. saved.Series[0].Fits];
        Assert.Equal([FitStatus.Ok, FitStatus.Ok, FitStatus.NoSolution], fits.Select(fit => fit.Status));
        Near.Relative([4384.2767, 0.00022597, 6.69688, 0.117904], fits[1].ToDistribution(catalog).Parameters, 3e-5);
        Assert.All(fits[..2], fit => Near.Relative(fit.Quantiles[1].Value, fit.ToDistribution(catalog).Quantile(0.99), 1e-12));
        Assert.Contains(saved.Run.Inputs["examples/llano.csv"], Reported.Html(saved, catalog));
    }

    [Theory]
    [InlineData("design")]
    [InlineData("censored")]
    [InlineData("peaks")]
    [InlineData("model")]
    [InlineData("priors")]
    [InlineData("grid")]
    [InlineData("part-1")]
    public void A_saved_result_of_each_later_kind_stays_valid(string name) =>
        AssertValid(File.ReadAllText(Path.Combine(Examples.Root, "tests", "Reports", "Saved", name + ".json")));

    [Theory]
    [InlineData("\"schema\": 1", "\"schema\": 2")]
    [InlineData("\"status\": \"ok\"", "\"status\": \"failed\"")]
    [InlineData("\"pValue\": 0.6", "\"pValue\": 6")]
    [InlineData("\"rank\": 1,", "")]
    [InlineData("\"rank\": 1,", "\"rank\": 1, \"unknown\": 1,")]
    public void The_schema_refuses_a_wrong_result(string right, string wrong) =>
        Assert.False(
            Schema.Evaluate(JsonElement.Parse(Results.Write(ResultFormat.Json, Reported.Series).Replace(right, wrong))).IsValid);

    private static void AssertValid(string json)
    {
        EvaluationResults outcome =
            Schema.Evaluate(JsonElement.Parse(json), new EvaluationOptions { OutputFormat = OutputFormat.List });
        Assert.True(outcome.IsValid, string.Join('\n', (outcome.Details ?? []).Where(detail => detail.Errors is not null)
            .Select(detail => $"{detail.InstanceLocation}: {string.Join(' ', detail.Errors.Values)}")));
    }

    // The published schema allows further keys, for later versions. This version must write none that it does not list.
    private static JsonSchema Closed()
    {
        JsonNode schema = JsonNode.Parse(File.ReadAllText(Path.Combine(Examples.Root, "docs", "result.schema.json")));
        Close(schema);
        return JsonSchema.FromText(schema.ToJsonString());
    }

    private static void Close(JsonNode node)
    {
        if (node is JsonObject keywords)
        {
            keywords.ToList().ForEach(pair => Close(pair.Value));
            if (keywords.ContainsKey("required"))
            {
                keywords["additionalProperties"] = false;
            }
        }
    }
}
