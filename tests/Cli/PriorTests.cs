using System.Text.Json;

namespace Tailfit.Cli.Tests;

public sealed class PriorTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_methods_setting_is_a_flag_of_fit()
    {
        Assert.Contains("--prior", Tool.Run("fit --help").Output);
        Outcome outcome = Tool.Run("fit @wind --family weibull --method gml --prior shape=normal(3,0.001) --test none --format json");
        Assert.Equal(3, outcome.FirstFit.GetProperty("parameters").GetProperty("shape").GetDouble(), 1e-3);
        Assert.Equal("shape=normal(3,0.001)", outcome.Json.GetProperty("run").GetProperty("options").GetProperty("--prior").GetString());
        Assert.Contains("There is no option '--priors'", Tool.Run("fit @wind --priors k=normal(0,1)").Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--model location~year --at year=1981")]
    public void Without_intervals_the_value_is_still_the_posterior_median(string model)
    {
        string line = $"fit @venice --family gumbel --method bayes --test none {model}";
        static double Value(Outcome outcome) => outcome.FirstFit.GetProperty("quantiles")[1].GetProperty("value").GetDouble();
        Assert.Equal(Value(Tool.Run(line + " --format json")), Value(Tool.Run(line + " --interval none --format json")));
        Assert.Contains("Predictive", Tool.Run(line + " --interval none").Output);
    }

    [Fact]
    public void Saved_draws_are_those_behind_the_result()
    {
        const string Line = "fit @wind --family gumbel --method bayes --return-period 100 --test none --format json --save-draws";
        JsonElement flood = Tool.Run(Line, folder["draws.json"]).FirstFit.GetProperty("quantiles")[0];
        JsonElement chains = JsonDocument.Parse(File.ReadAllText(folder["draws.json"])).RootElement.GetProperty("posterior").GetProperty("quantile_0.99");
        double[] draws = [.. chains.EnumerateArray().SelectMany(chain => chain.EnumerateArray()).Select(draw => draw.GetDouble()).Order()];
        Assert.Equal(4, chains.GetArrayLength());
        Assert.InRange(flood.GetProperty("value").GetDouble(), draws[(draws.Length / 2) - 1], draws[draws.Length / 2]);
        Assert.True(flood.GetProperty("predictive").GetDouble() > flood.GetProperty("value").GetDouble());

        Tool.Run(Line, folder["draws.csv"]);
        string[] rows = File.ReadAllLines(folder["draws.csv"]);
        Assert.Equal((".chain,.iteration,.draw,location,scale,quantile_0.99", draws.Length + 1), (rows[0], rows.Length));
        Assert.Contains("No fit has draws", Tool.Run("fit @wind --family gumbel --test none --interval none --save-draws", folder["none.csv"]).Error);
        Assert.False(File.Exists(folder["none.csv"]));
    }
}
