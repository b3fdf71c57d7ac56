using System.Xml.Linq;

namespace Tailfit.Reports.Tests;

/// <summary>Results to draw, with families that give nothing but a quantile function.</summary>
internal static class Reported
{
    public static Catalog Catalog { get; } = Of(QuantileOnly.Gev, QuantileOnly.Logistic, QuantileOnly.LogLogistic);

    public static FitResult Fit { get; } = new("plain-logistic", "ml", FitStatus.Ok)
    {
        Rank = 1,
        Acceptable = true,
        Parameters = Results.Named(("location", 10), ("scale", 2)),
        IntervalMethod = "delta",
        Quantiles = [Logistic(0.9), Logistic(0.99)],
        Band = [Logistic(0.01), Logistic(0.5), Logistic(0.99), Logistic(0.999) with { Upper = null }],
        Tests = [new TestResult("ad") { Statistic = 0.3, PValue = 0.6, PMethod = "bootstrap" }],
    };

    public static SeriesResult Series { get; } = new("flow")
    {
        Unit = "m³/s",
        N = 9,
        Level = 0.9,
        Summary = "The logistic fits.",
        Notes = ["Line 7 was left out."],
        Fits = [Fit],
        Sample = Sample.Of(5.5, 7, 8.5, 9, 10, 10.5, 12, 13, 15.25),
    };

    public static Curve Curve { get; } = new("Angle", "R²", [1, 10, 100, 1000], [0.5, 0.9, double.NaN, 0.7]) { ChosenX = 10 };

    public static Catalog Of(params IFamily[] families) => Catalog.Of(new Plugin(families));

    public static string Html(AnalysisResult result, Catalog catalog = null)
    {
        var page = new StringWriter();
        HtmlReport.Write(page, result, catalog ?? Catalog);
        return page.ToString();
    }

    /// <summary>The figures by file name, each of which must be well-formed XML with finite coordinates.</summary>
    public static Dictionary<string, XElement> Figures(SeriesResult series, Catalog catalog = null) =>
        HtmlReport.Figures(new AnalysisResult([series]), catalog ?? Catalog).ToDictionary(figure => figure.FileName, figure =>
        {
            var svg = XElement.Parse(figure.Svg);
            Assert.DoesNotMatch("NaN|Infinity|∞", string.Concat(svg.Descendants().Attributes().Select(attribute => attribute.Value)));
            return svg;
        });

    public static XElement[] All(this XElement svg, string tag) =>
        [.. svg.Descendants().Where(element => element.Name.LocalName == tag)];

    public static string[] Texts(this XElement svg) => [.. svg.All("text").Select(text => text.Value.Replace("\u2060", ""))];

    private static QuantileResult Logistic(double p)
    {
        double value = 10 + (2 * Math.Log(p / (1 - p)));
        return new QuantileResult(p, 1 / (1 - p), value) { Lower = value - 2, Upper = value + 3 };
    }

    private sealed class Plugin(IFamily[] families) : IPlugin
    {
        public string Name => "Plain";

        public IEnumerable<IFamily> Families => families;
    }
}
