using System.Text.Json;
using System.Text.RegularExpressions;
using Tailfit.Data;

namespace Tailfit.Cli.Tests;

public sealed class MapTests : IDisposable
{
    private const double Fill = 9.969209968386869e36;

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_cell_of_each_map_is_what_the_JSON_says()
    {
        const string Line = "fit @rain-daily.nc --maxima year --family gev,gumbel --return-period 100,2 --x 90,60 --replicates 39";
        Dictionary<string, GridVariable> maps = Maps(Line);
        Assert.Equal([2.0, 100.0], (double[])maps["return_period"].Values);
        Assert.Equal(["return_period", "lat", "lon"], maps["design_value"].Dimensions.Select(dimension => dimension.Name));
        Assert.Equal(("mm", "mm", "1"), (Unit(maps["design_upper"]), Unit(maps["gev_scale"]), Unit(maps["gev_k"])));

        string[] statuses = ((string)maps["status"].Attributes["flag_meanings"]).Split(' ');
        List<string> seen = [];
        foreach (JsonElement series in Tool.Run(Line + " --format json").Json.GetProperty("series").EnumerateArray())
        {
            int cell = series.GetProperty("cell").GetInt32();
            void AssertMap(string name, int layer, JsonElement owner, string key) =>
                Assert.Equal(owner.TryGetProperty(key, out JsonElement value) ? value.GetDouble() : Fill, maps[name].Values.GetValue((20 * layer) + cell));
            seen.Add(statuses[(short)maps["status"].Values.GetValue(cell)]);
            if (series.GetProperty("design") is not { ValueKind: JsonValueKind.Object } design)
            {
                Assert.NotEqual("ok", seen[^1]);
                Assert.Equal(Fill, maps["design_value"].Values.GetValue(cell));
                continue;
            }

            foreach (string end in new[] { "value", "lower", "upper" })
            {
                AssertMap("design_" + end, 1, design.GetProperty("quantiles")[0], end);
                AssertMap("design_" + end, 0, design.GetProperty("quantiles")[1], end);
            }

            JsonElement gev = series.GetProperty("fits").EnumerateArray().Single(fit => fit.GetProperty("family").GetString() == "gev");
            AssertMap("design_exceedance_probability", 1, design.GetProperty("exceedances")[0], "probability");
            AssertMap("gev_value", 1, gev.GetProperty("quantiles")[0], "value");
            AssertMap("gev_k", 0, gev.GetProperty("parameters"), "k");
            AssertMap("gev_k_se", 0, gev.GetProperty("standardErrors"), "k");
            AssertMap("gev_ad_p", 0, gev.GetProperty("tests")[0], "pValue");
            AssertMap("mann_kendall_p", 0, series.GetProperty("checks")[0], "pValue");
        }

        Assert.Equal(20, seen.Count);
        Assert.Contains("no_values", seen);
        Assert.Contains("ok", seen);
    }

    [Fact]
    public void A_trend_has_a_layer_for_each_set_of_covariates()
    {
        string[] model = ["--model", "location ~ time"];
        const string Line = "fit @rain-daily.nc --maxima year --family gumbel --at time=2050 --at time=1980 --test none --interval delta";
        Dictionary<string, GridVariable> maps = Maps(Line, model);
        JsonElement fit = Tool.Run(Line + " --format json", model).FirstFit;
        Assert.Equal([2050.0, 1980.0], (double[])maps["at_time"].Values);
        Assert.Equal(fit.GetProperty("coefficients").GetProperty("location:time").GetDouble(), maps["gumbel_location_time"].Values.GetValue(0));
        Assert.Equal(
            fit.GetProperty("quantiles").EnumerateArray().Select(quantile => quantile.GetProperty("value").GetDouble()),
            ((double[])maps["design_value"].Values).Where((_, i) => i % 20 == 0));
    }

    [Fact]
    public void The_last_lines_count_the_cells_and_the_report_has_the_maps()
    {
        Outcome run = Tool.Run($"fit @rain-maxima.nc --family gev --test none --interval delta --output {folder["maps.nc"]} --report {folder["maps.html"]}");
        Assert.Matches(@"\d+ of 600 cells have a design value\. It is missing in \d+ \(no usable values\)", run.Output);
        string page = File.ReadAllText(folder["maps.html"]);
        Assert.All(["design_value (mm), return period 100", "design_upper", "status", "gev_k"], title => Assert.Contains("<title>" + title, page));
        Assert.Equal(Regex.Count(page, "<figure"), Regex.Count(page, " href=\"data:image/png"));
    }

    [Theory]
    [InlineData("fit @llano --format nc", "Maps need NetCDF")]
    [InlineData("describe @rain-maxima.nc --format nc", "describe has no maps")]
    [InlineData("fit @rain-maxima.nc @llano --format nc", "llano.csv: This is not a NetCDF file")]
    [InlineData("fit @rain-daily.nc --threshold 99% --p 0.9 --return-period 10 --format nc", "but not both")]
    [InlineData("fit @rain-maxima.nc --where time=1971:1972 --family gev --format nc", "None of the 600 cells could be used")]
    public void What_cannot_be_mapped_is_refused(string line, string message) => Assert.Contains(message, Tool.Run(line).Error);

    private static string Unit(GridVariable map) => (string)map.Attributes["units"];

    private Dictionary<string, GridVariable> Maps(string line, params string[] more)
    {
        Outcome run = Tool.Run($"{line} --output {folder["maps.nc"]}", more);
        Assert.True(run.Status == 0, run.Error);
        using FileStream file = File.OpenRead(folder["maps.nc"]);
        return NetCdfFile.Open(new("maps.nc", file)).Variables.ToDictionary(variable => variable.Name, variable => variable.Load());
    }
}
