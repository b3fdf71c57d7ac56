using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace Tailfit.Reports.Tests;

public class HtmlTests
{
    private static readonly AnalysisResult Single = new([Reported.Series]) { Run = Results.Run };

    [Fact]
    public void The_page_gives_the_answer_the_data_and_the_record_of_the_run()
    {
        string html = WebUtility.HtmlDecode(Reported.Html(Single));

        // 10 + 2 ln 99 = 19.19.
        string[] expected =
        [
            "The logistic fits.", ">19.19<", "17.19 to 22.19", "90% interval, delta", "Line 7 was left out.", "5.5, 7, 8.5, 9, 10, 10.5",
            "SHA-256 " + new string('f', 64), "--family gev", "-9223372036854775808", "Gld 1.0.0",
        ];
        Assert.All(expected, text => Assert.Contains(text, html));
    }

    [Fact]
    public void The_page_holds_the_same_figures_as_the_files_with_unique_ids()
    {
        string html = Reported.Html(Single);
        Assert.All(HtmlReport.Figures(Single, Reported.Catalog), figure => Assert.Contains(figure.Svg, html));
        string[] ids = [.. Regex.Matches(html, " id=\"([^\"]*)\"").Select(match => match.Groups[1].Value)];
        Assert.Equal(ids.Distinct(), ids);
        Assert.Subset(ids.ToHashSet(), Regex.Matches(html, @"url\(#?([^)]*)\)").Select(match => match.Groups[1].Value).ToHashSet());
    }

    [Fact]
    public void Text_from_files_and_plugins_stays_text()
    {
        const string Odd = "<x y='\"'>&a_{1}\0\ud800\u202E{0}";
        var texts = new Dictionary<string, string> { [Odd] = Odd };
        var test =
            new TestResult(Odd) { PValue = 1, PMethod = Odd, Reason = Odd, Warnings = [Odd], Details = Results.Named((Odd, 1)) };
        FitResult fit = Reported.Fit with
        {
            Method = Odd,
            IntervalMethod = Odd,
            Warnings = [Odd],
            Tests = [test],
            Diagnostics = test.Details,
            Curve = Reported.Curve with { XLabel = Odd, YLabel = Odd },
        };
        SeriesResult series = Reported.Series with
        {
            Name = Odd,
            Unit = Odd,
            Summary = Odd,
            RankedBy = Odd,
            Notes = [Odd],
            Tests = [test with { Curve = fit.Curve }],
            Fits = [fit, new FitResult(Odd, Odd, FitStatus.Failed) { Reason = Odd }],
        };
        var result = new AnalysisResult(
            [series, new SeriesResult(Odd) { Error = Odd }])
        { Run = new(Odd, 1) { Inputs = texts, Options = texts } };
        Assert.DoesNotMatch("<x|&a_|[\0\ud800\u202E]", Reported.Html(result));
        Assert.Contains("<x y='\"'>&a_{1}\uFFFD\uFFFD\uFFFD{0}", Reported.Figures(series).Values.SelectMany(svg => svg.Texts()));
    }

    [Fact]
    public void A_large_batch_is_bounded_and_says_so()
    {
        SeriesResult[] series = [.. Enumerable.Range(1, 1500).Select(i => new SeriesResult($"site {i}.") { Error = "Constant." })];
        string html = Reported.Html(new AnalysisResult(series));
        Assert.Contains("Of the 1500 series, this report shows the first 20 in full and lists the first 1000.", html);
        Assert.Equal(20, Regex.Count(html, "class=\"part\""));
        Assert.Contains("site 1000.", html);
        Assert.DoesNotContain("site 1001.", html);
    }

    [Fact]
    public void The_locale_changes_nothing()
    {
        static string[] Outputs() =>
            [Reported.Html(Single), Results.Write(ResultFormat.Csv, Results.Series), Results.Write(ResultFormat.Json, Results.Series)];

        string[] expected = Outputs();
        CultureInfo before = CultureInfo.CurrentCulture, odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "~");
        CultureInfo.CurrentCulture = odd;
        try
        {
            Assert.Equal(expected, Outputs());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
