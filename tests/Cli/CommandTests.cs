using System.Text.Json;

namespace Tailfit.Cli.Tests;

// Expected values are the papers' fits, recomputed in 40-digit arithmetic, or closed forms.
public sealed class CommandTests : IDisposable
{
    private const string Bare = " --test none --interval none";
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_default_table_fits_a_hundred_columns_and_ends_with_the_conclusion()
    {
        Outcome run = Tool.Run("fit @llano --replicates 99");
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.All(run.Output.Split('\n'), line => Assert.InRange(line.Length, 0, 100));
        Assert.All(["gld", "fpld", "gev", "gumbel", "glo", "kappa"], family => Assert.Matches($@"\d+  {family} +lmom ", run.Output));
        Assert.Matches(@" gld .*ends below the maximum, at 8810", run.Output);
        Assert.StartsWith("Recommended: ", run.Output.Split("\n\n")[^1]);
    }

    [Fact]
    public void Fit_gives_the_TL_moment_roots_as_JSON()
    {
        JsonElement fit = Tool.Run("fit @llano --family gld --method tlmom --trim 1,1 --format json" + Bare).FirstFit;
        Near.Relative([3841.6190192, 0.000258651689414, 5.07872744458, 0.0979704679888], fit.Numbers("parameters"), 1e-8);
        Near.Relative([99.1032138337, 0.000214983697924, 4.42812481356, 69.0716506739], fit.GetProperty("alternatives")[0].Numbers("parameters"), 1e-8);
        Assert.Equal("next-moment", fit.GetProperty("selectedBy").GetString());
    }

    [Fact]
    public void The_report_leads_with_the_pooled_value_and_uses_the_terminals_word_for_a_fit_that_passes()
    {
        Outcome run = Tool.Run("fit @wind --family gev,glo,exponential --replicates 99 --x 98.19 --report", folder["wind.html"]);
        string html = File.ReadAllText(folder["wind.html"]);
        Assert.Matches(@" gev .* passes, pooled", run.Output);
        Assert.Contains("The chance of a value above 98.19 is 1 in", run.Output.ReplaceLineEndings(" "));
        Assert.Matches(@"(?s)Recommended: .*Design values, pooled over 3 fits.*Given value.*id=""pool"".*id=""frequency"".*>passes<", html);
        Assert.DoesNotContain("acceptable", html + run.Output);
    }

    [Fact]
    public void A_saved_share_of_zeros_counts_in_eval_and_sample()
    {
        // A quarter are zero, and the logarithms of the others are symmetric about 0, so the 0.625 quantile is 1.
        Tool.Pipe("x\n0\n0\n0.25\n0.5\n0.8\n1.25\n2\n4\n", "fit - --family lognormal --method ml --zeros separate --output", folder["dry.json"]);
        JsonElement result = Tool.Run("eval --p 0.2,0.625 --x 0 --format json --from", folder["dry.json"]).Json;
        Near.Absolute([0, 1], [.. result.GetProperty("quantiles").EnumerateArray().Select(quantile => quantile.GetProperty("value").GetDouble())], 1e-12);
        Assert.Equal(0.25, result.GetProperty("values")[0].GetProperty("cdf").GetDouble());
        double[] drawn = Tool.Run("sample --n 4000 --format json --from", folder["dry.json"]).Json.Numbers("values");
        Near.Absolute(0.25, drawn.Count(value => value == 0) / 4000.0, 4 * Math.Sqrt(0.25 * 0.75 / 4000));
    }

    [Fact]
    public void Describe_reads_standard_input()
    {
        JsonElement lmoments = Tool.Pipe("x\n1\n2\n4\n5\n", "describe - --format json").Json.GetProperty("series")[0].GetProperty("lmoments");
        Near.Relative([3, 7.0 / 6], [lmoments[0].GetDouble(), lmoments[1].GetDouble()], 1e-15);
    }

    [Fact]
    public void Match_takes_negative_targets() => Near.Relative(
        [-1.11736263739, -0.205027148927, -0.084490981587, -0.104224433959],
        Tool.Run("match --family gld --method moments --targets -1,1,0.5,7 --format json").FirstFit.Numbers("parameters"),
        1e-8);

    [Fact]
    public void Eval_gives_functions_and_distances()
    {
        JsonElement result = Tool.Run(
            "eval --family normal --params mean=0,sd=1 --p 0.975 --x -1 --against-family normal --against-params mean=1,sd=1 --format json").Json;
        Near.Relative(1.959963984540054, result.GetProperty("quantiles")[0].GetProperty("value").GetDouble(), 1e-14);
        Near.Relative(0.15865525393145705, result.GetProperty("values")[0].GetProperty("cdf").GetDouble(), 1e-14);
        Near.Relative(Math.Sqrt((1 - Math.Exp(-0.25)) / Math.Sqrt(Math.PI)), result.GetProperty("l2Norm").GetDouble(), 1e-7);
    }

    [Fact]
    public void Eval_and_sample_read_a_saved_result()
    {
        Assert.Equal(0, Tool.Run("fit @llano --family kappa" + Bare, "--output", folder["fit.json"]).Status);
        JsonElement quantile = Tool.Run("eval --p 0.98 --format json --from", folder["fit.json"]).Json.GetProperty("quantiles")[0];
        Near.Relative(5616.65487301, quantile.GetProperty("value").GetDouble(), 1e-8);

        string drawn = Tool.Run("sample --n 20000 --seed 3 --from", folder["fit.json"]).Output;
        Assert.Equal(drawn, Tool.Run("sample --n 20000 --seed 3 --from", folder["fit.json"]).Output);
        JsonElement series = Tool.Pipe(drawn, "describe - --format json").Json.GetProperty("series")[0];
        Near.Absolute(1000.6042, series.GetProperty("mean").GetDouble(), 4 * 1500 / Math.Sqrt(20000));
    }

    [Theory]
    [InlineData(1, "", "fit absent.csv", "There is no file 'absent.csv'")]
    [InlineData(1, "", "fit @llano --column flow", "flow")]
    [InlineData(1, "", "fit @llano --family gumble", "There is no family 'gumble'")]
    [InlineData(1, "x\n7\n7\n7\n7\n7\n", "fit - --format json", "are equal")]
    [InlineData(1, "x\n1\nNaN\n2\nNA\n", "fit - --family gev", "2 usable values, and 2 are missing")]
    [InlineData(1, "", "eval --family gev --params location=0,scale=-1,k=0", "scale = -1 is not allowed")]
    [InlineData(2, "", "fit", "tailfit fit --help")]
    [InlineData(2, "", "fit @llano --famly gev", "There is no option '--famly'")]
    [InlineData(2, "", "fit @llano --p 0,9x", "'9x' is not a number")]
    [InlineData(2, "", "fit @llano --format xml", "not one of table, json, jsonl, csv")]
    [InlineData(2, "", "fit @llano --output @llano", "is also an input")]
    [InlineData(2, "", "sample --family gev", "Give either --family")]
    [InlineData(2, "", "fit @llano --p 99", "For 99% write 0.99")]
    [InlineData(2, "", "fit @llano --level 90", "such as 0.9")]
    [InlineData(2, "", "fit @llano --report out.pdf", "reports are HTML")]
    [InlineData(2, "", "table --family normal --levels 5", "such as 0.05")]
    [InlineData(2, "", "fit @llano --output out.html", "use --report")]
    [InlineData(1, "", "table --family normal --p-method bootstrap", "need a sample size")]
    [InlineData(2, "", "frobnicate", "frobnicate")]
    public void Bad_input_and_wrong_usage_get_one_message_and_their_status(int status, string input, string line, string message)
    {
        Outcome run = Tool.Pipe(input, line);
        Assert.Equal((status, ""), (run.Status, run.Output));
        Assert.Contains(message, Assert.Single(run.Error.Trim().Split('\n')));
    }

    [Theory]
    [InlineData("fit @wind --family gev --trim 2,2" + Bare, "--trim has no effect without --method tlmom.")]
    [InlineData("table --family normal --trim 2,2", "--trim has no effect without --method tlmom.")]
    [InlineData("table --family normal --method ml --test ad --classes 1,2", "--classes has no effect without the chi2 test.")]
    [InlineData("table --family normal --replicates 100", "--replicates has no effect without --n.")]
    [InlineData("describe @wind @waves --pool", "--pool joins the columns of each file. The files stay separate series.")]
    public void A_flag_without_effect_is_pointed_out(string line, string warning) => Assert.Equal("warning: " + warning, Tool.Run(line).Error.Trim());

    [Fact]
    public void Match_says_that_it_leaves_a_target_unmatched() =>
        Assert.Contains("does not match all 3 targets", Tool.Run("match --family gumbel --method moments --targets 100,400,3").Output);

    [Fact]
    public void Table_gives_the_limiting_points_of_a_test() => Near.Relative(
        0.59645,
        Tool.Run("table --family frechet-min --method ml --test ad --params shape=2 --levels 0.05 --format json").Json
            .GetProperty("points")[0].GetProperty("value").GetDouble(),
        1e-3);

    [Fact]
    public void Test_rejects_normal_columns_that_always_share_their_sign() =>
        Assert.EndsWith("The hypothesis of mvn is rejected at the 5% level.\n", Tool.Run("test @paired --test mvn --column u,v").Output);

    [Fact]
    public void A_fit_without_a_solution_is_a_result_and_not_an_error() =>
        Assert.Equal("no-solution", Tool.Run("fit @waves --family frechet --method ml --format json").FirstFit.GetProperty("status").GetString());

    [Fact]
    public void A_bad_file_among_several_gets_its_own_row()
    {
        Outcome run = Tool.Run("fit absent.csv @wind --family gumbel --format jsonl" + Bare);
        JsonElement[] series = [.. run.Output.Trim().Split('\n').Select(line => JsonDocument.Parse(line).RootElement)];
        Assert.Contains("There is no file", series[0].GetProperty("error").GetString());
        Assert.Equal((0, 50), (run.Status, series[1].GetProperty("n").GetInt32()));
    }

    [Fact]
    public void A_failed_run_leaves_the_old_output_and_no_draft()
    {
        string kept = folder.Write("result.json", "old");
        Assert.Equal(1, Tool.Pipe("x\n1\n1\n1\n1\n1\n", "fit -", "--output", kept, "--report", folder["report.html"]).Status);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
    }

    [Fact]
    public void A_name_from_a_file_stays_text_in_the_terminal()
    {
        Outcome run = Tool.Pipe("[red]a\u001b[2Jb\n1\n2\n4\n8\n", "fit - --family normal" + Bare);
        Assert.Contains("[red]a [2Jb: 4 values", run.Output);
        Assert.DoesNotContain('\u001b', run.Output);
    }

    [Theory]
    [InlineData("table", "Root mean square error")]
    [InlineData("csv", "parent,family,parameters,n,estimator,measure,subject,value,standardError,used,withoutFit\n")]
    [InlineData("json", "\"replicates\": 30")]
    [InlineData("jsonl", "\"used\":30,\"withoutFit\":0}\n{")]
    public void A_study_comes_in_every_format_and_as_a_report(string format, string expected)
    {
        string spec = Path.Combine(Examples.Root, "examples", "studies", "choose-an-estimator.json");
        Outcome run = Tool.Run($"study --replicates 30 --format {format}", spec, "--checkpoint", folder["cells"], "--report", folder["study.html"]);
        Assert.Contains(expected, run.Output);

        // The spec's complete and censored parents share their shapes, so the plots have a row for each parent.
        Assert.Matches("(?s)<svg((?!</svg>).)*censored shape=10", File.ReadAllText(folder["study.html"]));
    }
}
