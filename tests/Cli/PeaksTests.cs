using System.Globalization;
using System.Text.Json;

namespace Tailfit.Cli.Tests;

public class PeaksTests
{
    private const string Bare = "--test none --interval none --format jsonl";

    // Each month has 11 on its 1st, 12 + month on its 2nd, exactly 10 on its 3rd and 13 on its 5th. Its 4th is absent, and its 20th blank.
    private static string Record(int sign = 1) => "date,x\n" + string.Concat(
        from offset in Enumerable.Range(0, 365)
        let day = new DateTime(2021, 1, 1).AddDays(offset)
        where day.Day != 4
        let value = day.Day switch { 1 => 11, 2 => 12 + day.Month, 3 => 10, 5 => 13, 20 => (int?)null, _ => 1 }
        select string.Create(CultureInfo.InvariantCulture, $"{day:yyyy-MM-dd},{sign * value}\n"));

    [Theory]
    [InlineData(0, 36, (12 * 4) + 24 + 78)]
    [InlineData(1, 24, (12 * 3) + 24 + 78)]
    [InlineData(2, 24, (12 * 3) + 24 + 78)]
    [InlineData(3, 12, 24 + 78)]
    public void Clusters_follow_the_dates_and_gaps_are_not_time_observed(int run, int clusters, double sumOfExcesses)
    {
        foreach (int sign in (int[])[1, -1])
        {
            JsonElement series = Json(Tool.Pipe(Record(sign),
                $"fit - --threshold={sign * 10} --run {run} --tail {(sign > 0 ? "upper" : "lower")} --family exponential --return-period 10 {Bare}"));
            JsonElement peaks = series.GetProperty("peaks");
            double years = (365 - 24) / 365.25;
            Assert.Equal((36, clusters), (peaks.GetProperty("exceedances").GetInt32(), peaks.GetProperty("clusters").GetInt32()));
            Near.Relative(years, peaks.GetProperty("years").GetDouble(), 1e-12);

            // The exponential's scale is the mean excess, and its level is u + scale·ln(rate·T).
            Near.Relative(sign * (10 + (sumOfExcesses / clusters * Math.Log(10 * clusters / years))), Design(series, "value"), 1e-9);
        }
    }

    // Of the 341 values, 293 are 1, twelve are 10 and the next twelve 11. The 89.5% point lies 0.3 of the way from the 305th to the 306th.
    [Theory]
    [InlineData(1, "89.5% --tail upper")]
    [InlineData(-1, "10.5% --tail lower")]
    public void A_percentile_is_of_the_series_own_values(int sign, string flags)
    {
        JsonElement peaks = Json(Tool.Pipe(Record(sign), $"fit - --threshold {flags} --family exponential {Bare}")).GetProperty("peaks");
        Near.Relative(sign * 10.3, peaks.GetProperty("threshold").GetDouble(), 1e-12);
        Assert.Equal(36, peaks.GetProperty("exceedances").GetInt32());
    }

    [Fact]
    public void The_annual_convention_is_the_recurrence_one_at_a_shorter_period()
    {
        double Level(string more) => Design(Json(Tool.Run($"fit @daily-rain --threshold 25 --family gpa {more} {Bare}")), "value");
        Near.Relative(Level(FormattableString.Invariant($"--return-period {1 / Math.Log(2):R}")), Level("--return-period 2 --period annual"), 1e-12);
    }

    // From SciPy: the joint likelihood of the excesses and their number, profiled by nested searches.
    [Fact]
    public void The_profile_interval_allows_for_the_rate()
    {
        JsonElement series = Json(Tool.Run("fit @daily-rain --threshold 25 --family gpa --return-period 2 --interval profile --test none --format jsonl"));
        Near.Relative([39.6255995, 36.3706055, 43.9438025], [Design(series, "value"), Design(series, "lower"), Design(series, "upper")], 1e-5);
    }

    [Fact]
    public void Saved_peaks_give_the_same_level_as_a_list()
    {
        using var folder = new TemporaryFolder();
        JsonElement whole = Json(Tool.Run($"fit @daily-rain --threshold 25 {Bare} --save-peaks", folder["peaks.csv"]));
        Assert.Contains("--years", Tool.Run($"fit --threshold 25 {Bare}", folder["peaks.csv"]).Error);
        JsonElement list = Json(Tool.Run($"fit --threshold 25 --years {whole.GetProperty("peaks").GetProperty("years").GetRawText()} {Bare}", folder["peaks.csv"]));
        Near.Relative(Design(whole, "value"), Design(list, "value"), 1e-12);
    }

    // Up to 5 the values are uniform, and above it exactly exponential.
    [Fact]
    public void The_threshold_is_chosen_where_the_tail_begins()
    {
        IEnumerable<double> values = Enumerable.Range(0, 300).SelectMany(i => new[] { 5 * (i + 0.5) / 300, 5 - (Math.Log((i + 0.5) / 300) / 2) });
        string list = string.Join('\n', values.Select(value => value.ToString(CultureInfo.InvariantCulture)));
        JsonElement series = Json(Tool.Pipe(list, $"fit - --years 50 --threshold 1,3,5,6 {Bare}"));
        Assert.Equal(5, series.GetProperty("peaks").GetProperty("threshold").GetDouble());
        Assert.Contains("chosen from the data", series.GetProperty("summary").GetString());
    }

    [Fact]
    public void The_mean_of_three_days_is_taken_before_the_minimum()
    {
        // The lowest mean in each month is that of its first three days, since the 4th is absent.
        JsonElement series = Json(Tool.Pipe(Record(-1), "describe - --minima month --average 3 --coverage 0.5 --format jsonl"));
        Near.Relative([-(11 + 24 + 10) / 3.0, -(11 + 13 + 10) / 3.0], [series.GetProperty("min").GetDouble(), series.GetProperty("max").GetDouble()], 1e-12);
    }

    [Theory]
    [InlineData("--threshold 20", "", "too few")]
    [InlineData("--threshold 10", "2021-12-31,3\n", "2021-12-31 00:00 is repeated")]
    [InlineData("--threshold 10", "2021-06-04,3\n", "2021-06-04 00:00 is out of order")]
    [InlineData("--threshold 10", "2022-01-01,>5\n", "censored")]
    [InlineData("--threshold 10", "soon,5\n", "is not a date")]
    [InlineData("--threshold 10 --x 9", "", "not above the threshold")]
    [InlineData("--threshold 10 --years 100 --return-period 2", "", "2-year level is not above")]
    [InlineData("--threshold 10,5", "", "one number or two")]
    [InlineData("--threshold 10 --maxima year", "", "not both")]
    [InlineData("--threshold 100%", "", "between 0% and 100%")]
    [InlineData("--threshold 90%,95%,99%", "", "not one percentile")]
    [InlineData("--threshold 99% --tail lower", "", "counts from below")]
    [InlineData("--threshold 90%", "2022-01-01,<5\n", "needs exact values")]
    [InlineData("--run 2", "", "Add --threshold")]
    public void What_cannot_be_done_is_named(string flags, string lastRow, string cause)
    {
        Outcome run = Tool.Pipe(Record() + lastRow, $"fit - {flags} {Bare}");
        Assert.NotEqual(0, run.Status);
        Assert.Contains(cause, string.Join(' ', run.Error.Split((char[])[' ', '\n'], StringSplitOptions.RemoveEmptyEntries)));
    }

    internal static JsonElement Json(Outcome run)
    {
        Assert.True(run.Status == 0, run.Error);
        return JsonDocument.Parse(run.Output).RootElement;
    }

    internal static double Design(JsonElement series, string key) => series.GetProperty("design").GetProperty("quantiles")[0].GetProperty(key).GetDouble();
}
