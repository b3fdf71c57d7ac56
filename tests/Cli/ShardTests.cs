using System.Globalization;

namespace Tailfit.Cli.Tests;

public sealed class ShardTests : IDisposable
{
    private const string Batch = "--by site --family gev,gamma --replicates 39 --x 40", Grid = "@rain-daily.nc --maxima year --family gev --replicates 39";

    private readonly TemporaryFolder folder = new();

    // One site has too few values, and one has a name that CSV must quote.
    public ShardTests()
    {
        var random = new Random(1);
        string[] sites = ["a", "few", "\"two\nlines, \"\"quoted\"\"\"", "d", "e", "f", "g"];
        File.WriteAllLines(folder["batch.csv"],
        [
            "site,value",
            .. sites.SelectMany(site => Enumerable.Range(0, site == "few" ? 2 : 25)
                .Select(_ => string.Create(CultureInfo.InvariantCulture, $"{site},{20 - (5 * Math.Log(-Math.Log(random.NextDouble())))}"))),
        ]);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_report_counts_the_series_that_it_does_not_keep()
    {
        File.WriteAllLines(folder["long.csv"], ["site,value", .. Enumerable.Range(0, 1003).Select(i => i == 30 ? "s30,1\ns30,2.5\ns30,4\ns30,9" : $"s{i},1")]);
        Outcome run = Tool.Run($"fit {folder["long.csv"]} --by site --family gumbel --test none --interval none --format csv --report {folder["long.html"]}");
        Assert.True(run.Status == 0, run.Error);
        string page = File.ReadAllText(folder["long.html"]);
        Assert.Contains("Of the 1003 series", page);
        Assert.Equal((true, false), (page.Contains(">s999<", StringComparison.Ordinal), page.Contains("s1000", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("json", "json", 3)]
    [InlineData("jsonl", "jsonl", 3)]
    [InlineData("csv", "csv", 3)]
    [InlineData("json", "csv", 2)]
    [InlineData("jsonl", "json", 1)]
    [InlineData("csv", "csv", 9)]
    [InlineData("json", "json", 9)]
    public void Merged_parts_of_a_batch_are_the_whole_run_to_the_byte(string parts, string whole, int count) =>
        AssertMergesExactly($"{folder["batch.csv"]} {Batch}", parts, whole, count);

    [Theory]
    [InlineData(Grid, "nc", 3)]
    [InlineData(Grid, "nc", 20)]
    [InlineData(Grid, "csv", 3)]
    [InlineData(Grid, "json", 2)]
    [InlineData("@rain-daily.nc --threshold 99% --family gpa --interval delta --test none", "nc", 2)]
    public void Merged_parts_of_a_grid_are_the_whole_run_to_the_byte(string line, string ending, int count) => AssertMergesExactly(line, ending, ending, count);

    [Theory]
    [InlineData("json")]
    [InlineData("jsonl")]
    [InlineData("csv")]
    [InlineData("nc")]
    public void A_missing_repeated_foreign_or_damaged_part_is_named_and_nothing_is_written(string ending)
    {
        string line = (ending == "nc" ? "@rain-maxima.nc" : $"{folder["batch.csv"]} --by site") + " --family gev --test none --interval none";
        string[] parts = Parts(line, ending, 3);
        string other = folder["other." + ending];
        void AssertRefused(string message, params string[] given)
        {
            Outcome merge = Tool.Run("merge", [.. given, "--output", folder["all." + ending]]);
            Assert.Equal(1, merge.Status);
            Assert.Contains(message, merge.Error);
            Assert.False(File.Exists(folder["all." + ending]));
        }

        AssertRefused("Part 2 of 3 is missing", parts[0], parts[2]);
        AssertRefused("Parts 1, 3 of 3 are missing", parts[1]);
        File.Copy(parts[1], other);
        AssertRefused($"Part 2 is repeated: '{parts[1]}' and '{other}'", [.. parts, other]);
        Tool.Run($"fit {line} --seed 2 --shard 2/3 --output {other}");
        AssertRefused($"'{other}' does not belong with '{parts[0]}': it was made with other options", other, parts[0], parts[2]);
        Tool.Run($"fit {line} --shard 2/4 --output {other}");
        AssertRefused("is one of 4 parts, not of 3", parts[0], other, parts[2]);
        Tool.Run($"fit {line} --output {other}");
        AssertRefused($"'{other}' is not a part", parts[0], other, parts[2]);
        byte[] whole = File.ReadAllBytes(parts[1]);
        foreach (int length in new[] { whole.Length - 3, whole.Length * 3 / 4, whole.Length / 2, 5 })
        {
            File.WriteAllBytes(other, whole[..length]);
            AssertRefused(other, parts[0], other, parts[2]);
        }
    }

    [Fact]
    public void A_part_of_changed_input_is_foreign_but_one_of_a_copy_is_not()
    {
        const string Line = "--by site --family gev --test none --interval none";
        string[] parts = Parts($"{folder["batch.csv"]} {Line}", "csv", 3);
        File.Copy(folder["batch.csv"], folder["copy.csv"]);
        Tool.Run($"fit {folder["copy.csv"]} {Line} --shard 3/3 --threads 1 --output {parts[2]}");
        Assert.Equal(0, Tool.Run("merge --format csv", parts).Status);

        File.AppendAllText(folder["copy.csv"], "a,1\n");
        Tool.Run($"fit {folder["copy.csv"]} {Line} --shard 3/3 --output {parts[2]}");
        Assert.Contains($"'{parts[2]}' does not belong with '{parts[0]}': it was made from other input", Tool.Run("merge --format csv", parts).Error);
    }

    [Theory]
    [InlineData("fit @llano --shard 0/3 --format json", "not of the form I/N")]
    [InlineData("fit @llano --shard 4/3 --format json", "not of the form I/N")]
    [InlineData("fit @llano --shard 1/3", "can be merged")]
    [InlineData("fit - --shard 1/3 --format json", "needs files on a disk")]
    [InlineData("fit @rain-daily.nc --shard 1/21 --format json", "20 cells, too few for 21 parts")]
    public void A_part_that_could_not_be_merged_is_refused(string line, string message)
    {
        Outcome run = Tool.Run(line);
        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.Error);
    }

    private string[] Parts(string line, string ending, int count) => [.. Enumerable.Range(1, count).Select(index =>
    {
        Outcome run = Tool.Run($"fit {line} --shard {index}/{count} --threads {1 + (index % 2)} --output {folder[$"{index}.{ending}"]}");
        Assert.True(run.Status == 0, run.Error);
        return folder[$"{index}.{ending}"];
    })];

    private void AssertMergesExactly(string line, string parts, string whole, int count)
    {
        Assert.Equal(0, Tool.Run($"fit {line} --output {folder["whole." + whole]}").Status);
        Outcome merge = Tool.Run($"merge --output {folder["merged." + whole]}", [.. Parts(line, parts, count).Reverse()]);
        Assert.True(merge.Status == 0, merge.Error);
        Assert.Equal(File.ReadAllBytes(folder["whole." + whole]), File.ReadAllBytes(folder["merged." + whole]));
    }
}
