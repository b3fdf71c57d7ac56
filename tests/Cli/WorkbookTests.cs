using Tailfit.Data;

namespace Tailfit.Cli.Tests;

public sealed class WorkbookTests : IDisposable
{
    private const string Quick = "--test none --interval none";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("@llano", "--family gev", "--column Value")]
    [InlineData("@llano", "--family gev --resolution 0.01", "--column Value")]
    [InlineData("@ice --by set", "--family glo", "--column Value --by Series")]
    [InlineData("@daily-rain", "--threshold 25", "--column Value")]
    [InlineData("@daily-rain", "--family gamma --zeros separate", "--column Value")]
    [InlineData("@venice", "--family gev --model location~year --at year=1981", "--column Value")]
    [InlineData("@bearings --count qty", "--family weibull", "--lower Lower --upper Upper --count Count")]
    [InlineData("@llano --historic-years 60 --historic-threshold 8000 --historic-peaks 9500", "--family gev", "--lower Lower --upper Upper --count Count")]
    public void The_data_sheet_is_described_as_its_source_is(string source, string fit, string columns)
    {
        string book = folder["result.xlsx"];
        Outcome outcome = Tool.Run($"fit {source} {fit} {Quick} --output", book);
        Assert.True(outcome.Status == 0, outcome.Error);
        Assert.Equal(Statistics(Tool.Run($"describe {source} --format json")), Statistics(Tool.Run($"describe --sheet Data {columns} --format json", book)));
    }

    [Fact]
    public void The_reader_gets_back_every_value_and_range_exactly()
    {
        string source = folder.Write("made-up.csv", "site,x\n=A1,0.30000000000000004\n=A1,<0.1\n=A1,1e-300\nb,>7\nb,>7\nb,123456789.12345679\nb,-2\n");
        string book = folder["result.xlsx"];
        Assert.Equal(0, Tool.Run("describe --by site --column x --output", book, source).Status);
        Series[] read = [.. SeriesReader.Read(book, new() { Sheet = "Data", By = ["Series"], Lower = "Lower", Upper = "Upper", Count = "Count" })];
        Assert.Equal(["=A1", "b"], read.Select(series => series.Name));
        Assert.Equal([1e-300, 0.1 + 0.2], read[0].Sample.Values.ToArray());
        Assert.Equal([CensoredGroup.Below(0.1)], read[0].Sample.Censored.ToArray());
        Assert.Equal([-2, 123456789.12345679], read[1].Sample.Values.ToArray());
        Assert.Equal([CensoredGroup.Above(7, 2)], read[1].Sample.Censored.ToArray());
    }

    [Theory]
    [InlineData("fit")]
    [InlineData("run weibull")]
    public void A_file_and_the_output_get_the_same_bytes_on_any_threads(string command)
    {
        string[] line = [.. command.Split(' '), Examples.PathOf("glass-46"), "--format", "xlsx", .. command == "fit" ? ["--family", "gev,weibull"] : (string[])[]];
        using var output = new MemoryStream();
        Assert.Equal(0, App.Run([.. line, "--threads", "1"], new Terminal(Stream.Null, output, TextWriter.Null)));
        Assert.Equal(0, Tool.Run("", [.. line, "--threads", "2", "--output", folder["result.xlsx"]]).Status);
        Assert.Equal(output.ToArray(), File.ReadAllBytes(folder["result.xlsx"]));
    }

    [Theory]
    [InlineData("eval --family gumbel --params location=0,scale=1 --p 0.5 --output", "eval has no workbook")]
    [InlineData("plugins list --output", "list has no workbook")]
    [InlineData("test @paired --format xlsx --output", "test has no workbook")]
    [InlineData("fit @llano --format csv --output", "would not be what its name says")]
    [InlineData("fit @llano --report", "would not be what its name says")]
    public void A_file_that_would_be_no_workbook_is_refused(string line, string message)
    {
        Outcome outcome = Tool.Run(line, folder["result.xlsx"]);
        Assert.Equal(2, outcome.Status);
        Assert.Contains(message, outcome.Error);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    [Fact]
    public void A_terminal_is_not_given_a_workbook()
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        Assert.Equal(2, App.Run(["describe", Examples.PathOf("llano"), "--format", "xlsx"], new Terminal(Stream.Null, output, error) { IsScreen = true }));
        Assert.Contains("cannot be shown in a terminal", error.ToString());
        Assert.Equal(0, output.Length);
    }

    // The sums of a series depend on every value, and are compared digit for digit.
    private static string[] Statistics(Outcome outcome) =>
    [
        .. outcome.Json.GetProperty("series").EnumerateArray().SelectMany(series => series.EnumerateObject())
            .Where(member => member.Name is not ("name" or "unit" or "notes" or "missing")).Select(member => member.ToString()),
    ];
}
