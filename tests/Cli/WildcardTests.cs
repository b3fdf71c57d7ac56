namespace Tailfit.Cli.Tests;

public sealed class WildcardTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("tailfit-");

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("*.xls", "a.xls B.XLS")]
    [InlineData("?.xlsx", "c.xlsx")]
    [InlineData("*.csv", "*.csv")]
    [InlineData("absent/*.xls", "absent/*.xls")]
    [InlineData("b.xls", "b.xls")]
    public void A_pattern_gives_its_files_in_order_or_else_itself(string pattern, string expected)
    {
        foreach (string name in new[] { "B.XLS", "c.xlsx", "a.xls", "~$a.xls" })
        {
            File.WriteAllText(Within(name), "");
        }

        Assert.Equal(expected.Split(' ').Select(Within), Wildcards.Expand(Within(pattern)));
    }

    private string Within(string name) => Path.Combine(folder.FullName, name);
}
