using Microsoft.VisualBasic.FileIO;

namespace Tailfit.Reports.Tests;

public class CsvTests
{
    private static readonly SeriesResult Plain = Results.Series with { Fits = [Results.Fit], Tests = [], Error = null };

    [Fact]
    public void Each_design_value_has_a_complete_row()
    {
        Dictionary<string, string>[] rows = Rows(Results.Write(ResultFormat.Csv, Plain));
        Assert.Equal(2, rows.Length);
        Assert.Equal("0.9|10|-2.5||", Cells(rows[0], "p return_period value lower upper"));
        Assert.Equal(
            "0.99|100|8003.25|5000.5|14000|0.9|profile", Cells(rows[1], "p return_period value lower upper level interval_method"));
        Assert.All(rows, row =>
        {
            Assert.Equal(
                "Zürich τ|m³/s|5000000000|2|gev|lmom|1|true", Cells(row, "series unit n censored family method rank acceptable"));
            Assert.Equal(
                "location scale k|0.3333333333333333|-0.4403|", Cells(row, "parameter_names parameter_2 parameter_3 parameter_4"));
            Assert.Equal("-857.2||true|-700.125", Cells(row, "support_lower support_upper covers_data log_likelihood"));
            Assert.Equal("ad|3.25|0.001|A reason.|A note.|a.csv", Cells(row, "test statistic p_value reason notes file"));
            Assert.Equal("First. | Second, with \"quotes\". | ad: Ties. Few values.", row["warnings"]);
            Assert.Superset(
                new HashSet<string> { "k.standardError=0.125", "k.lower=-0.75", "k.upper=-0.25", "ks.statistic=0.5", "ks.pValue=0.04" },
                row["details"].Split(' ').ToHashSet());
        });
    }

    [Fact]
    public void The_design_value_stands_in_new_columns_after_those_of_release_1()
    {
        string csv = Results.Write(ResultFormat.Csv, Plain, Plain with { Design = null });
        Assert.StartsWith(
            "series,file,unit,n,censored,family,method,status,rank,acceptable,p,return_period,value,lower,upper,level,interval_method,"
            + "parameter_names,parameter_1,parameter_2,parameter_3,parameter_4,parameter_5,support_lower,support_upper,covers_data,"
            + "log_likelihood,test,statistic,p_value,details,reason,warnings,notes,design_value,",
            csv);
        Assert.Equal(
            ["3|||Short record.|true|0.125", "8100|5000.5|19000|Short record.|true|0.125", "||||true|0.125", "||||true|0.125"],
            Rows(csv).Select(row => Cells(row, "design_value design_lower design_upper design_warnings pooled zero_share")));
        Assert.Contains("x1=9033 x1.probability=0.008 x1.lower=0.001 x1.upper=0.04", Rows(csv)[0]["details"]);
        Assert.Contains("design.x1.probability=0.01", Rows(csv)[0]["details"]);
    }

    [Fact]
    public void Series_with_other_probabilities_or_more_parameters_share_the_header()
    {
        var wide = new FitResult("wide", "ml", FitStatus.Ok)
        {
            Parameters = Results.Named([.. "abcdefg".Select((name, i) => (name.ToString(), i + 1.0))]),
            Quantiles = [new QuantileResult(0.5, 2, 7)],
        };
        Dictionary<string, string> row = Rows(Results.Write(ResultFormat.Csv, Plain, new SeriesResult("s") { Fits = [wide] }))[2];
        Assert.Equal("0.5|2|a b c d e f g|5|f=6 g=7", Cells(row, "p return_period parameter_names parameter_5 details"));
    }

    [Fact]
    public void A_bad_series_and_a_test_without_a_family_have_rows_of_their_own()
    {
        Dictionary<string, string>[] rows = Rows(Results.Write(
            ResultFormat.Csv, new SeriesResult(
                "bad")
            { Error = "Constant,\nalas." }, new SeriesResult("pair") { Tests = [Results.Test] }));
        Assert.Equal(
            ["bad||error|Constant,\nalas.|", "pair||ok||ad"], rows.Select(row => Cells(row, "series family status reason test")));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1,\"b\")", "'@SUM(A1,\"b\")")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("+A1", "'+A1")]
    [InlineData("  =A1", "'  =A1")]
    [InlineData("\t=A1", "'\t=A1")]
    [InlineData("a;=A1", "a;'=A1")]
    [InlineData("-Infinity", "'-Infinity")]
    [InlineData("-33.5", "-33.5")]
    [InlineData("a-b=c", "a-b=c")]
    public void Text_is_never_a_formula(string name, string expected) =>
        Assert.Equal(expected, Rows(Results.Write(ResultFormat.Csv, new SeriesResult(name)))[0]["series"]);

    [Fact]
    public void Descriptions_have_their_own_columns() => Assert.Equal(
        "a|1|10|2.5|1.5|1.25|0.75||2|2||1.5",
        Cells(
            Rows(Results.Write(ResultFormat.Csv, writer => writer.Write(Results.Description)))[0],
            "series missing sum mean standard_deviation variance l2 t5 trim_upper tl1 tl2 b1"));

    [Fact]
    public void An_output_is_of_one_kind_and_ends_once()
    {
        var writer = ResultWriter.Create(ResultFormat.Csv, Stream.Null);
        writer.Write(Plain);
        Assert.Throws<InvalidOperationException>(() => writer.Write(Results.Description));
        writer.Complete();
        Assert.Throws<InvalidOperationException>(() => writer.Write(Plain));
        Assert.Empty(Rows(Results.Write(ResultFormat.Csv)));
    }

    [Fact]
    public void Rows_stream_out_without_garbage_for_each_cell()
    {
        var output = new MemoryStream(4_000_000);
        var writer = ResultWriter.Create(ResultFormat.Csv, output);
        var series = new SeriesResult("s")
        {
            Fits = [new FitResult("f", "m", FitStatus.Ok) { Parameters = Results.Fit.Parameters, Quantiles = Results.Fit.Quantiles }],
        };
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < 10_000; i++)
        {
            writer.Write(series);
        }

        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / 10_000, 0, 100);
        long streamed = output.Length;
        writer.Complete();
        Assert.InRange(output.Length - streamed, 0, 1 << 16);
    }

    private static string Cells(Dictionary<string, string> row, string columns) =>
        string.Join('|', columns.Split(' ').Select(c => row[c]));

    // The runtime's own CSV parser is the judge of the quoting.
    private static Dictionary<string, string>[] Rows(string csv)
    {
        using var parser = new TextFieldParser(new StringReader(csv)) { Delimiters = [","], TrimWhiteSpace = false };
        string[] header = parser.ReadFields();
        var rows = new List<Dictionary<string, string>>();
        while (parser.ReadFields() is { } cells)
        {
            Assert.Equal(header.Length, cells.Length);
            rows.Add(header.Zip(cells).ToDictionary());
        }

        return [.. rows];
    }
}
