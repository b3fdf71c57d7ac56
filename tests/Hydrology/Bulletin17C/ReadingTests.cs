namespace Tailfit.Hydrology.Tests.Bulletin17C;

public class ReadingTests
{
    private const string Header = "year,lower,upper,threshold_lower,threshold_upper,historic\n";
    private const string Psf = "I ASCI made-up-peaks.txt\nStation 99000100\nPCPT_Thresh 1985 2014 0 1E+20\n";

    // Made-up peaks of 2001 to 2012.
    private static readonly int[] Peaks = [520, 310, 880, 410, 250, 690, 360, 1210, 470, 390, 610, 290];

    [Theory]
    [InlineData("2012-10-05\t700\t", "", "2013,700,700,0,,0")]
    [InlineData("2013-00-00\t700\t2,Bm", "", "2013,700,700,0,,0")]
    [InlineData("2013\t200\t4", "", "2013,0,200,0,,0")]
    [InlineData("2013-03\t900\t8", "", "2013,900,,0,,0")]
    [InlineData("2013-03-01\t9000\t3", "", "")]
    [InlineData("2013-03-01\t9000\tO", "", "")]
    [InlineData("2013-03-01\t-9000\t", "", "")]
    [InlineData("2013-03-01\t700\t6", "", "")]
    [InlineData("2013-03-01\t700\tC", "keep-regulated=true", "2013,700,700,0,,0")]
    [InlineData("1999-03-01\t3000\t7", "", "")]
    [InlineData("1999-03-01\t3000\t7", "perception=1999:2000:2000", "1999,3000,3000,2000,,1\n2000,0,2000,2000,,0")]
    [InlineData("1999-03-01\t\t7", "perception=1999:1999:2000 flow-interval=1999:2500:4000", "1999,2500,4000,2000,,1")]
    public void A_USGS_peak_means_what_its_row_of_the_interval_table_does(string peak, string settings, string rows) =>
        B17c.AssertSame(B17c.Run(Table(rows)), B17c.Run(Rdb(peak), settings));

    [Theory]
    [InlineData("2013-03-01\t9000\t3", "", "2013, whose peak came from a dam failure")]
    [InlineData("1999-03-01\t3000\t7", "", "Left out the historic floods of 1999")]
    [InlineData("2016-03-01\t700\t", "", "No peak is given for 2013 to 2015")]
    [InlineData("1999-03-01\t\t7", "perception=1990:2000:2000", "1999 have no discharge")]
    [InlineData("2013-03-01\t700\t", "perception=2013:2013:2000", "2013 lie outside the range")]
    [InlineData("2013-03-01\t0\t", "low-outliers=none", "A zero has no logarithm")]
    public void What_is_left_out_or_doubtful_is_a_warning(string peak, string settings, string expected) =>
        Assert.Contains(expected, string.Join(' ', B17c.Run(Rdb(peak), settings).Warnings));

    [Theory]
    [InlineData("2011-11-01\t700\t", "", "Water year 2012 has 2 peaks")]
    [InlineData("03/01/2013\t700\t", "", "is not a date")]
    [InlineData("", "regional-skew=0.1", "--regional-skew-mse")]
    [InlineData("", "low-outliers=some", "not mgbt, none or a flow")]
    [InlineData("", "low-outliers=1000", "3 exact peaks")]
    [InlineData("", "low-outliers=300 perception=2005:2005:0:280", "below the low-outlier threshold")]
    [InlineData("", "perception=2001:2003:inf", "10 years or more")]
    [InlineData("", "perception=2000:1990:500", "last year is before")]
    public void A_refusal_names_the_rule(string peak, string settings, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => B17c.Run(Rdb(peak), settings)).Message);

    [Theory]
    [InlineData("2012,700,700,0,,0", "both hold water year 2012")]
    [InlineData("2013,700,600,0,,0", "is above the upper end")]
    [InlineData("2013,700,700,,,0", "Write 0")]
    [InlineData("2013.5,700,700,0,,0", "whole number")]
    [InlineData("2013,700,700,0,,2", "must be 1 or 0")]
    public void A_faulty_row_of_the_table_is_refused(string row, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => B17c.Run(Table(row))).Message);

    [Fact]
    public void A_historic_period_is_the_same_from_flags_a_series_and_a_psf_file()
    {
        ProcedureResult filed = B17c.Run(B17c.Example("made-up-stations.psf"), "skew=station");
        var options = new ReadOptions { HistoricYears = 55, HistoricThreshold = 8000 };
        B17c.AssertSame(filed, B17c.Run(B17c.Example("made-up-peaks.txt", options)));
        B17c.AssertSame(filed, B17c.Run(ProcedureInput.Of(B17c.Example("made-up-peaks.txt", options).ReadSeries())));
        Assert.Contains("--skew overrides the .psf file, which has weighted.", filed.Notes);
    }

    [Fact]
    public void A_table_is_divided_by_a_column_and_a_fault_costs_one_station()
    {
        string rows = string.Concat(Peaks.Select((peak, i) => $"a,{2001 + i},{peak},{peak},0,,0\nb,2001,{peak},{peak},0,,0\n"));
        ProcedureJob[] jobs = B17c.Jobs(B17c.File("site," + Header + rows, new() { By = ["site"] }));
        Assert.Equal(["a", "b"], jobs.Select(job => job.Name));
        B17c.AssertSame(B17c.Run(Peaks.Select(peak => (double)peak)), jobs[0].Run(new()));
        Assert.Throws<InputException>(() => jobs[1].Run(new()));
    }

    [Theory]
    [InlineData("SkewOpt Generalized\nGenSkew 0.2\nSkewSE 0.5", "skew=regional regional-skew=0.2 regional-skew-mse=0.25")]
    [InlineData("lotype fixed ' a comment\nLoThresh 900", "low-outliers=900")]
    [InlineData("Peak 1990 5000 revised", "flow-interval=1990:5000:5000")]
    [InlineData("PCPT_Thresh 1990 1992 1E+20 1E+20 missing", "perception=1990:1992:inf")]
    public void A_psf_keyword_does_what_its_flag_does(string lines, string settings)
    {
        ProcedureResult filed = B17c.Run(B17c.File(Psf + lines));
        B17c.AssertSame(B17c.Run(B17c.Example("made-up-peaks.txt"), settings), filed);
        Assert.NotEqual(B17c.Run(B17c.File(Psf)).Column("quantiles", "value"), filed.Column("quantiles", "value"));
    }

    [Theory]
    [InlineData("GenSkeww 0.1", "not known here")]
    [InlineData("Analyze B17B", "Bulletin 17B")]
    [InlineData("LOType MGBT\nLoThresh 900", "LoThresh is not used")]
    public void A_psf_line_without_effect_is_a_warning(string lines, string expected) =>
        Assert.Contains(expected, string.Join(' ', B17c.Run(B17c.File(Psf + lines)).Warnings));

    [Theory]
    [InlineData("Peak 1990 -8888", "PCPT_Thresh 1990 1990")]
    [InlineData("SkewOpt Weighted", "GenSkew and SkewSE")]
    [InlineData("GenSkew 0,1", "must be a number")]
    [InlineData("LOType FIXED", "needs a LoThresh")]
    public void A_faulty_psf_block_is_refused(string lines, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => B17c.Run(B17c.File(Psf + lines))).Message);

    private static Data.FileInput Table(string rows) =>
        B17c.File(Header + string.Concat(Peaks.Select((peak, i) => $"{2001 + i},{peak},{peak},0,,0\n")) + rows);

    private static Data.FileInput Rdb(string row) => B17c.File("site_no\tpeak_dt\tpeak_va\tpeak_cd\n15s\t10d\t8s\t33s\n"
        + string.Concat(Peaks.Select((peak, i) => $"0100\t{2001 + i}-04-01\t{peak}\t\n")) + (row.Length > 0 ? $"0100\t{row}\n" : ""));
}
