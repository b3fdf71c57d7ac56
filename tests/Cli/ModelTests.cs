using System.Text.Json;
using Tailfit.Reports;
using static Tailfit.Cli.Tests.PeaksTests;

namespace Tailfit.Cli.Tests;

public class ModelTests
{
    private const string Motors = "fit @motors --column hours --event failed --tail lower --p 0.1 --test none --format jsonl";

    // Coefficients and errors as R's survreg gives them; profile ends from nested optimization in R and from the Lagrange conditions in Python.
    [Theory]
    [InlineData("weibull", -146.2542961, -13.35300324, 0.8379390616, 0.05999784346, 22796.95046, 14685.90826, 34458.15092, 22.75210847)]
    [InlineData("lognormal", -148.5373062, -13.85750351, 0.8552581378, 0.08662514294, 21937.65865, 12838.64441, 38432.17921, 24.26998268)]
    public void The_motors_follow_Arrhenius(
        string family, double likelihood, double intercept, double energy, double error, double life, double lower, double upper, double acceleration)
    {
        JsonElement series = Json(Tool.Run($"{Motors} --family {family} --interval profile --at temp_c=130 --at temp_c=190 --model", "scale ~ arrhenius(temp_c)"));
        JsonElement fit = series.GetProperty("fits")[0];
        Near.Relative(likelihood, fit.GetProperty("logLikelihood").GetDouble(), 1e-9);
        Near.Relative([intercept, energy, life], [.. fit.Numbers("coefficients")[..2], Design(series, "value")], 1e-6);
        Near.Relative([error, lower, upper], [fit.Numbers("standardErrors")[1], Design(series, "lower"), Design(series, "upper")], 1e-5);
        Near.Relative(1 / acceleration, fit.GetProperty("contrasts")[0].GetProperty("value").GetDouble(), 1e-6);
    }

    // The tests are as R's Kendall's tau and Box.test give them, and Sen's slope is the median of the pairs' slopes in R.
    [Fact]
    public void A_trend_is_found_and_the_flag_is_shown()
    {
        JsonElement series = Json(Tool.Run("fit @venice --family gev --test ad --interval none --format jsonl"));
        JsonElement[] checks = [.. series.GetProperty("checks").EnumerateArray()];
        Near.Relative(
            [0.00132733462673, 0.555555555556, 0.010895618969],
            [checks[0].GetProperty("pValue").GetDouble(), checks[0].Numbers("details")[1], checks[2].GetProperty("pValue").GetDouble()],
            1e-8);
        Assert.Contains("--model 'location ~ time' --at time=1981", series.GetProperty("summary").GetString());
    }

    [Fact]
    public void A_date_that_nobody_asked_for_cannot_spoil_a_file()
    {
        string rows = "date,x\n" + string.Concat(Enumerable.Range(1, 10).Select(i => $"0{(i % 9) + 1}/03/{2000 + i},{i * i}\n"));
        Assert.Empty(Json(Tool.Pipe(rows, "fit - --family gev --test none --interval none --format jsonl")).GetProperty("checks").EnumerateArray());
    }

    [Fact]
    public void A_model_and_peaks_are_saved_and_read_back_whole()
    {
        Outcome run = Tool.Run("fit @daily-rain --threshold 20,25,30 --interval delta --test none --x 60 --at time=2000 --at time=2000.5 --format json --model", "scale ~ cos(time)");
        using var again = new MemoryStream();
        SavedResult.Write(again, SavedResult.Read(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(run.Output))));
        Assert.Contains("scale:cos(time)", run.Output);
        Assert.Equal(run.Output, System.Text.Encoding.UTF8.GetString(again.ToArray()));
    }

    [Theory]
    [InlineData("location ~ yaer", "--at yaer=1", "yaer")]
    [InlineData("locaton ~ a", "--at a=1", "no parameter 'locaton'")]
    [InlineData("location ~ sqrt(a)", "--at a=1", "is not a term")]
    [InlineData("location a", "", "is not a model")]
    [InlineData("location ~ a", "", "--at a=VALUE")]
    [InlineData("location ~ a", "--at a=1,b=2", "'b' is not a covariate")]
    [InlineData("location ~ same", "--at same=1", "same in every row")]
    [InlineData("location ~ a + twice", "--at a=1,twice=2", "twice is collinear with a")]
    [InlineData("location ~ log(a)", "--at a=1", "not defined at a = 0")]
    [InlineData("location ~ time", "--at time=1", "dates or years")]
    [InlineData("location ~ a", "--at a=1 --method lmom", "maximum likelihood")]
    [InlineData("location ~ a", "--at a=1 --threshold 1", "Model the scale")]
    [InlineData("location ~ 1", "--entry twice", "entry age")]
    public void What_cannot_be_done_is_named(string model, string flags, string cause)
    {
        string rows = "x,a,twice,same\n" + string.Concat(Enumerable.Range(0, 20).Select(i => $"{(i * 7 % 11) + 1},{i},{2 * i},4\n"));
        Outcome run = Tool.Pipe(rows, $"fit - --column x --family gumbel {flags} --model", model);
        Assert.NotEqual(0, run.Status);
        Assert.Contains(cause, string.Join(' ', run.Error.Split((char[])[' ', '\n'], StringSplitOptions.RemoveEmptyEntries)));
    }
}
