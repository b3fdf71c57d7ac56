using System.Globalization;
using System.Xml.Linq;
using CsCheck;

namespace Tailfit.Reports.Tests;

public class FigureTests
{
    private static readonly Catalog Plain = Reported.Of(QuantileOnly.Logistic);

    [Fact]
    public void A_series_gets_every_kind_of_figure()
    {
        FitResult several =
            Reported.Fit with { Alternatives = [new Alternative(Results.Named(("location", 9), ("scale", 3)), Interval.All, true)] };
        var unsolved = new FitResult("edge", "ml", FitStatus.NoSolution) { Reason = "No maximum.", Curve = Reported.Curve };
        SeriesResult series =
            Reported.Series with { Fits = [several, unsolved], Tests = [new TestResult("mvn") { Curve = Reported.Curve }] };
        Dictionary<string, XElement> figures = Reported.Figures(series);
        Assert.Equal(
            "frequency test-mvn box density cdf qq-plain-logistic-ml lmoment-ratios threshold-edge-ml solutions-plain-logistic-ml",
            string.Join(' ', figures.Keys.Select(Path.GetFileNameWithoutExtension)));
        Assert.Superset(new HashSet<string> { "flow (m³/s)", "90% interval", "plain-logistic (ml)" }, figures["frequency.svg"].Texts().ToHashSet());
    }

    // The reader takes a design value off the axes, so its dot must stand at the ticks of T = 100 and of its value.
    [Theory]
    [InlineData(Tail.Upper, 0.99, 20, "Probability of a higher value")]
    [InlineData(Tail.Lower, 0.01, 0, "Probability of a lower value")]
    public void A_design_value_stands_at_its_return_period_and_on_its_curve(Tail tail, double p, double value, string topAxis)
    {
        FitResult fit = Reported.Fit with
        {
            Parameters = Results.Named(("location", 10), ("scale", 10 / Math.Log(99))),
            Quantiles = [new QuantileResult(p, 100, value)],
        };
        XElement svg = Reported.Figures(Reported.Series with { Tail = tail, Fits = [fit] })["frequency.svg"];
        XElement dot = svg.All("ellipse").First(ellipse => ellipse.Attribute("rx").Value == "4");
        double[] centre = [Numbers(dot, "cx")[0], Numbers(dot, "cy")[0]];
        double[] Label(string text) =>
            svg.All("text").Where(label => label.Value == text).Select(label => Numbers(label, "transform")).MinBy(place => place[0]);

        Assert.Contains(topAxis, svg.Texts());
        Near.Absolute(Label("100")[0], centre[0], 0.01);
        Near.Absolute(Label("1%")[0], centre[0], 0.01);
        Near.Absolute(Label(Text.Number(value))[1], centre[1], 8);

        double[][] curve =
            [.. Numbers(svg.All("polyline").First(line => line.Attribute("style").Value.Contains("width:2.2")), "points").Chunk(2)];
        Near.Absolute(centre, curve.MinBy(point => Math.Abs(point[0] - centre[0])), 4);
    }

    [Fact]
    public void Each_kind_of_censoring_has_its_own_marker()
    {
        Sample sample = Sample.Of([7, 9, 10, 12], [CensoredGroup.Above(3), CensoredGroup.Below(6, 2), new(8, 11)])
            .WithHistoricPeriod(new HistoricPeriod(50, 16, [18]));
        Assert.Superset(
            new HashSet<string> { "Observed", "Historic peak", "Censored: above this", "Censored: below this", "Censored: within the bar" },
            Reported.Figures(Reported.Series with { Sample = sample })["frequency.svg"].Texts().ToHashSet());
    }

    [Theory]
    [InlineData(0, 1e-300)]
    [InlineData(0, 1e300)]
    [InlineData(1e9, 1e-3)]
    [InlineData(-5, 1)]
    public void Any_size_of_data_gets_readable_axes(double origin, double unit)
    {
        FitResult fit = new("plain-logistic", "ml", FitStatus.Ok)
        {
            Parameters = Results.Named(("location", origin + (10 * unit)), ("scale", 2 * unit)),
        };
        SeriesResult series = Reported.Series with { Sample = Reported.Series.Sample.Map(x => origin + (unit * x)), Fits = [fit] };
        string[] ticks = [.. Reported.Figures(series)["box.svg"].Texts().Where(text => char.IsDigit(text[^1]))];
        Assert.InRange(ticks.Length, 2, 10);
        Assert.Equal(ticks.Distinct(), ticks);
    }

    [Fact]
    public void Degenerate_data_are_drawn_as_far_as_they_go()
    {
        Sample[] samples =
        [
            null, Sample.Of(), Sample.Of(0), Sample.Of(4, 4, 4, 4), Sample.Of(1, 1, 1, 1, 1, 1, 9), Sample.Of(-1e308, 0, 1, 1e308),
            Sample.Of([], [CensoredGroup.Above(3, 5)]), Sample.Of([], [new(1, 2, 5), new(2, 3, 1)]),
            Sample.SmallestOf([1, 2], 1_000_000_000_000),
        ];
        Assert.All(
            samples, sample => Assert.Contains("frequency.svg", Reported.Figures(Reported.Series with { Sample = sample }).Keys));
    }

    [Fact]
    public void No_finite_data_break_a_report()
    {
        double[] odd = [0, 1, -1, 1 + 2e-16, 3.5, 5e-324, 1e-310, 1e-9, 1e16, -1e300, double.MinValue, double.MaxValue];
        Gen<double> number = Gen.Int[0, odd.Length - 1].Select(i => odd[i]);
        Seeded.Check(Gen.Select(number.Array[0, 6], number.Array[0, 2], Gen.Enum<Tail>()), Seeded.Cases(25, 1000), data =>
        {
            Sample sample = Sample.Of(
                data.Item1, data.Item2.Select((limit, i) => i == 0 ? CensoredGroup.Below(limit) : CensoredGroup.Above(limit)));
            FitResult fit =
                Reported.Fit with { Curve = new Curve("x", "y", [.. data.Item1.Order()], data.Item1) { LogarithmicX = true } };
            Assert.NotEmpty(Reported.Figures(Reported.Series with { Sample = sample, Tail = data.Item3, Fits = [fit] }, Plain));
        });
    }

    [Fact]
    public void A_huge_sample_makes_a_small_report_and_says_so()
    {
        double[] values = new double[200_000];
        QuantileOnly.Logistic.Create(10, 2).Draw(new RandomSource(1), values);
        string html = Reported.Html(new AnalysisResult([Reported.Series with { Sample = Sample.Of(values) }]));
        Assert.InRange(html.Length, 0, 500_000);
        Assert.Contains("Of the 200000 values", html);
    }

    // Hosking (1990), table 1: the logistic has τ4 = 1/6, and the log-logistic, a generalized logistic, τ4 = (1 + 5τ3²)/6.
    [Fact]
    public void Ratio_curves_come_from_quantile_functions_alone()
    {
        IFamily twin = Family.FromQuantile(
            "twin", "Twin", [Parameter.Shape("a", new Interval(0, 0.5))], (p, v) => Math.Pow(p.Lower / p.Upper, v[0]));
        IFamily wide = Family.FromQuantile(
            "wide", "Wide", [Parameter.Shape("a", Interval.Positive), Parameter.Shape("b", Interval.Positive)], (p, v) => p.Lower);
        List<RatioLocus> loci =
            RatioLocus.Of(Reported.Of(twin, QuantileOnly.Logistic, QuantileOnly.LogLogistic, QuantileOnly.Gev, wide));
        Assert.Equal(
            ["plain-loglogistic twin", "plain-logistic", "plain-gev", "wide"], loci.Select(locus => string.Join(' ', locus.Names)));
        Assert.True(loci[1].IsPoint && loci[3].IsArea);
        Near.Absolute([0, 1.0 / 6], [loci[1].T3[0], loci[1].T4[0]], 1e-9);
        var curve = loci[0].T3.Zip(loci[0].T4).Where(point => point.First < 0.9).ToList();
        Assert.All(curve, point => Near.Absolute((1 + (5 * point.First * point.First)) / 6, point.Second, 1e-6));
        Assert.True(curve.Min(point => point.First) < 0.01 && curve.Max(point => point.First) > 0.8 && curve.Count > 15);
    }

    [Fact]
    public void A_faulty_or_missing_plugin_costs_only_its_own_curves()
    {
        Parameter[] parameters = [Parameter.Location(), Parameter.Scale()];
        Catalog catalog = Reported.Of(
            Family.FromQuantile("throws", "Throws", parameters, (p, v) => throw new InvalidOperationException()),
            Family.FromQuantile("blank", "Blank", parameters, (p, v) => double.NaN),
            QuantileOnly.Logistic);
        FitResult[] fits = [.. new[] { "throws", "blank", "gone", "plain-logistic" }.Select(id => Reported.Fit with { Family = id })];
        Dictionary<string, XElement> figures = Reported.Figures(Reported.Series with { Fits = fits }, catalog);
        Assert.Equal(
            ["plain-logistic (ml)"], figures["frequency.svg"].Texts().Where(text => text.EndsWith("(ml)", StringComparison.Ordinal)));
        Assert.EndsWith("throws (ml), blank (ml), gone (ml).", figures["frequency.svg"].All("desc")[0].Value);
        Assert.Contains("plain-logistic", figures["lmoment-ratios.svg"].Texts());
    }

    [Fact]
    public void File_names_are_safe_and_unique()
    {
        string[] names = ["../../etc", "CON", "a", "A", "", "河", new('x', 500)];
        FitResult fit = Reported.Fit with { Family = "a/b", Curve = Reported.Curve };
        SeriesResult[] series = [.. names.Select(name => new SeriesResult(name) { Fits = [fit, fit] })];
        string[] files = [.. HtmlReport.Figures(new AnalysisResult(series), Catalog.Empty).Select(figure => figure.FileName)];
        Assert.Equal(2 * names.Length, files.Distinct().Count());
        Assert.All(files, file => Assert.Matches(@"^\d\d-[a-z0-9-]{1,120}\.svg$", file));
    }

    private static double[] Numbers(XElement element, string attribute) =>
    [
        .. element.Attribute(attribute).Value.Replace("translate(", "").TrimEnd(')').Split(' ', ',')
            .Select(number => double.Parse(number, CultureInfo.InvariantCulture)),
    ];
}
