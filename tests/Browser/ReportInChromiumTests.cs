using System.Collections.Concurrent;
using Microsoft.Playwright;
using Tailfit.Host;
using Tailfit.Plugins.ExtremeValue;
using Tailfit.Plugins.Gld;
using Tailfit.Plugins.GoodnessOfFit;
using Tailfit.Reports;

namespace Tailfit.Browser.Tests;

public sealed class ReportInChromiumTests : IDisposable
{
    private const string Name = "<b>peak</b> & \"flow\"";

    // The texts of figures that reach beyond their picture.
    private const string ClippedTexts = """
        () => [...document.querySelectorAll('svg text')].filter(text => {
            const inner = text.getBoundingClientRect(), outer = text.ownerSVGElement.getBoundingClientRect();
            return inner.left < outer.left - 1 || inner.right > outer.right + 1
                || inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1;
        }).map(text => text.textContent)
        """;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("tailfit-browser-");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public async Task A_report_shows_its_figures_without_an_error_or_a_request()
    {
        (string address, Figure[] figures) = WriteReport();
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await Chromium.Launch(playwright);
        IPage page = await browser.NewPageAsync();
        ConcurrentQueue<string> complaints = [], requests = [];
        page.Console += (_, message) => complaints.Enqueue(message.Text);
        page.PageError += (_, error) => complaints.Enqueue(error);
        page.Request += (_, request) => requests.Enqueue(request.Url);
        await page.GotoAsync(address, new() { WaitUntil = WaitUntilState.NetworkIdle });

        Assert.Equal(Name, await page.InnerTextAsync("h1"));
        Assert.Contains("Recommended", await page.InnerTextAsync(".summary"));
        Assert.Equal(figures.Length, await page.Locator("figure > svg").CountAsync());
        foreach (string id in new[] { "frequency", "box", "density", "cdf", "qq-weibull-lmom", "lmoment-ratios", "solutions-gld-lmom" })
        {
            LocatorBoundingBoxResult box = await page.Locator($"#{id} > svg").BoundingBoxAsync();
            Assert.True(box.Width > 400 && box.Height > 100, id);
        }

        Assert.InRange(await page.Locator("#frequency ellipse").CountAsync(), 88, 100);
        Assert.True(await page.Locator("svg text").CountAsync() > 100);
        Assert.Empty(await page.EvaluateAsync<string[]>(ClippedTexts));
        Assert.Equal(0, await page.Locator("script").CountAsync());
        Assert.Equal([address], requests);

        // The printable width of A4 is 688 pixels, and nothing may be cut off there.
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await page.SetViewportSizeAsync(688, 1000);
        Assert.Equal(688, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));

        await page.GotoAsync(Save(figures[0].FileName, figures[0].Svg));
        Assert.Equal("svg", await page.EvaluateAsync<string>("document.documentElement.localName"));
        Assert.Empty(complaints);
    }

    private (string Address, Figure[] Figures) WriteReport()
    {
        var analyzer = new Analyzer(Catalog.Of(new ExtremeValuePlugin(), new GldPlugin(), new GoodnessOfFitPlugin()));
        var options = new AnalysisOptions { Figures = true, Replicates = 199 };
        var result = new AnalysisResult(
            [analyzer.Analyze(new Series(Name, Examples.Load("llano")), options)])
        { Run = analyzer.DescribeRun(RandomSource.DefaultSeed) };
        var html = new StringWriter();
        HtmlReport.Write(html, result, analyzer.Catalog);
        return (Save("report.html", html.ToString()), [.. HtmlReport.Figures(result, analyzer.Catalog)]);
    }

    private string Save(string name, string content)
    {
        string path = Path.Combine(folder.FullName, name);
        File.WriteAllText(path, content);
        return new Uri(path).AbsoluteUri;
    }
}
