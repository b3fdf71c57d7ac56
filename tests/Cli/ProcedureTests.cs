using System.Text;
using System.Text.Json;
using Tailfit.Reports;

namespace Tailfit.Cli.Tests;

public sealed class ProcedureTests : IDisposable
{
    private static readonly string Faulty = typeof(FaultyPlugin).Assembly.Location;

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Settings_become_flags_with_help_and_defaults()
    {
        Assert.Matches(@"--side <left\|right>\s+A side. Default: left.", Run("", "--help").Output);
        Assert.Matches(@"moody\s+Moody", Tool.Run("run --help --plugins", Faulty).Output);
        Assert.Equal("""{"scaledMean":2,"side":"left","loud":false,"nothing":null}""", Result("x\n1\n3\n", "").GetProperty("values").GetRawText());
        Assert.Equal("""{"scaledMean":5,"side":"right","loud":true,"nothing":null}""", Result("x\n1\n3\n", "--factor 2.5 --side RIGHT --loud").GetProperty("values").GetRawText());
        Assert.Equal("""{"wanted":[{"p":0.01,"name":"x"}]}""", Result("x\n1\n3\n", "--return-period 100").GetProperty("tables").GetRawText());
    }

    [Theory]
    [InlineData("--factor 10", 2, "'10' is not from 0 to 9")]
    [InlineData("--factor 1,5", 2, "is not a number")]
    [InlineData("--factor 1 --factor 2", 2, "expects a single argument")]
    [InlineData("--side up", 2, "not one of left, right")]
    [InlineData("--fctor 2", 2, "There is no option '--fctor'")]
    [InlineData("--p 99", 2, "For 99% write 0.99")]
    [InlineData("--level 0.8", 0, "--level has no effect on the procedure moody")]
    public void A_wrong_or_idle_flag_is_named(string flags, int status, string message)
    {
        Outcome outcome = Run("x\n1\n3\n", flags);
        Assert.Equal(status, outcome.Status);
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void A_job_that_fails_costs_only_its_own_result()
    {
        Outcome outcome = Run("throw,stall,refuse,ragged,fine\n1,1,1,1,1.5\n2,2,2,2,2.5\n", "--column * --p 0.5 --time-limit 1 --format json");
        Assert.Collection(
            outcome.Json.GetProperty("results").EnumerateArray().Select(result => result.GetProperty("error").GetString()),
            error => Assert.Equal("The procedure moody failed. InvalidCastException: Oops.", error),
            error => Assert.Contains("did not return within 1 s", error),
            error => Assert.Equal("Rule 7 forbids it.", error),
            error => Assert.Contains("has 1 column, and a row of 2", error),
            Assert.Null);
        Assert.Equal((1, "error: Rule 7 forbids it."), Run("refuse\n1\n2\n", "") is var alone ? (alone.Status, alone.Error.Trim()) : default);
    }

    [Fact]
    public void A_name_stays_text_in_every_output()
    {
        const string Data = "\"=1+<script>\u001b[31m\"\n1\n3\n";
        Outcome table = Run(Data, $"--p 0.5 --report {folder["r.html"]} --plots {folder["plots"]}");
        Assert.DoesNotContain('\u001b', table.Output);
        Assert.EndsWith("[31m.\n", table.Output);
        Assert.DoesNotContain("<script", File.ReadAllText(folder["r.html"]));
        Assert.Equal(6, Directory.GetFiles(folder["plots"]).Select(System.Xml.Linq.XDocument.Load).Count());
        Assert.DoesNotContain(Run(Data, "--p 0.5 --format csv").Output.Split(',', '\n'), cell => cell.StartsWith('='));
    }

    [Fact]
    public void Saved_results_open_whole()
    {
        string saved = Run("a,refuse\n1,1\n3.5,2\n", "--column * --p 0.25,0.5 --format json").Output;
        using var again = new MemoryStream();
        ProcedureReport.Write(again, ProcedureReport.Read(new MemoryStream(Encoding.UTF8.GetBytes(saved))), ResultFormat.Json);
        Assert.Equal(saved, Encoding.UTF8.GetString(again.ToArray()));
        Assert.Throws<InputException>(() => ProcedureReport.Read(new MemoryStream("""{"schema":1,"series":[]}"""u8.ToArray())));
    }

    [Fact]
    public void A_file_that_another_names_is_found_hashed_and_never_overwritten()
    {
        File.WriteAllText(folder["list.txt"], @">C:\Work\PEAKS.CSV" + "\n");
        File.WriteAllText(folder["peaks.csv"], "x\n1\n3\n");
        Outcome outcome = Tool.Run("run moody --format json --plugins", Faulty, folder["list.txt"]);
        Assert.Equal(2, outcome.Json.GetProperty("run").GetProperty("inputs").GetPropertyCount());
        Assert.Contains("is also an input", Tool.Run("run moody --plugins", Faulty, folder["list.txt"], "--output", folder["peaks.csv"]).Error);
        Assert.Equal("x\n1\n3\n", File.ReadAllText(folder["peaks.csv"]));
        Assert.Contains("cannot be opened from here", Run(">" + folder["peaks.csv"] + "\n", "").Error);
    }

    [Fact]
    public void A_setting_may_not_take_the_name_of_a_flag() =>
        Assert.Contains("has a setting --column, which is a flag of `tailfit run` itself", Tool.Pipe("1\n", "run clashing - --plugins", Faulty).Error);

    private static Outcome Run(string input, string flags) => Tool.Pipe(input, $"run moody - {flags} --plugins", Faulty);

    private static JsonElement Result(string input, string flags) => Run(input, flags + " --format jsonl").Json;
}
