using MathNet.Numerics.Interpolation;

namespace Tailfit.Plugins.Hydrology;

/// <summary>The figures of a regional analysis.</summary>
internal static class RegionalPlots
{
    private const int CurvePoints = 25;

    public static IReadOnlyList<Plot> Of(RegionalAnalysis analysis) =>
        [.. analysis.Estimates.Select(estimates => Growth(analysis, estimates)), RatioDiagram(analysis), LcvDiagram(analysis)];

    /// <summary>The probabilities at which a growth curve is drawn: from 0.1 to 0.999, or further to reach those asked for.</summary>
    public static Probability[] Grid(Probability[] asked)
    {
        double from = Math.Min(-Math.Log(9), asked.Min(p => p.Logit)), to = Math.Max(Math.Log(999), asked.Max(p => p.Logit));
        return [.. Steps(from, to).Select(Probability.FromLogit)];
    }

    private static double[] Steps(double from, double to) => [.. Enumerable.Range(0, CurvePoints).Select(i => from + ((to - from) * i / (CurvePoints - 1)))];

    private static int Color(RegionalAnalysis analysis, GrowthCurve curve) => analysis.Choice.All.TakeWhile(other => other.Id != curve.Id).Count();

    private static Plot Growth(RegionalAnalysis analysis, CurveEstimates estimates)
    {
        GrowthCurve own = estimates.Curve;
        double[] p = [.. estimates.Plotted.Select(point => point.P.Lower)];
        BoundedValue[] growth = [.. estimates.Plotted.Select(point => point.Growth)];
        List<PlotLayer> layers = [];
        if (growth.Any(value => !double.IsNaN(value.Lower + value.Upper)))
        {
            layers.Add(new(PlotMark.Band, $"{RegionalWords.Percent(analysis.Options.Level)} error bounds", p, growth.Select(value => value.Lower).ToArray())
            {
                Upper = growth.Select(value => value.Upper).ToArray(),
                Color = 0,
            });
        }

        GrowthCurve[] others = [.. analysis.Choice.All.Where(curve => curve.IsAccepted && curve.Id != own.Id)];
        foreach (GrowthCurve curve in others.Prepend(own))
        {
            double[] values = [.. estimates.Plotted.Select(point => curve.Member!.Quantile(point.P))];
            layers.Add(new(PlotMark.Line, curve.Id, p, values) { Color = curve.Id == own.Id ? null : Color(analysis, curve) });
        }

        return new($"Growth curve by {own.Id}", new("Return period", AxisScale.ReturnPeriod), new("Growth factor"), layers)
        {
            Caption = "A site's quantile is its mean times the growth factor. Its bounds are wider than these, since its mean is estimated too."
                + (others.Length == 0 ? "" : " The other lines are families that Z accepts."),
        };
    }

    private static Plot RatioDiagram(RegionalAnalysis analysis)
    {
        LMomentRatios[] sites = analysis.Region.SiteRatios;
        double[] t3 = Steps(Math.Clamp(sites.Min(site => site.T3) - 0.05, -0.9, 0.8), Math.Clamp(sites.Max(site => site.T3) + 0.05, -0.8, 0.9));
        List<PlotLayer> layers = [];
        foreach (GrowthCurve curve in analysis.Choice.All.Where(curve => curve.Member is not null && curve.Family.Order <= 3))
        {
            double Tau4(double skewness) =>
                curve.Family.Match(analysis.Region.Ratios with { T3 = skewness }, analysis.Cancellation, curve.Member).Best?.LMoments(4)[3] ?? double.NaN;

            PlotLayer layer = curve.Family.Order == 3 ? new(PlotMark.Line, curve.Id, t3, Trace(Tau4, t3))
                : new(PlotMark.Squares, curve.Id, new[] { curve.Tau3 }, new[] { curve.Tau4 });
            layers.Add(layer with { Color = Color(analysis, curve) });
        }

        return new("L-moment diagram of the sites", new("L-skewness t3"), new("L-kurtosis t4"), [.. layers, .. Points(analysis, site => site.T4)])
        {
            Caption = "Z measures the height of a family's curve above the regional ratios, allowing for the bias of t4. "
                + "Sampling alone scatters the sites widely.",
        };
    }

    // A family's τ4 may need an integral, and is so smooth in τ3 that a polynomial through a few Chebyshev points draws it.
    private static double[] Trace(Func<double, double> tau4, double[] t3)
    {
        double middle = (t3[0] + t3[^1]) / 2, half = (t3[^1] - t3[0]) / 2;
        int degree = half < 0.2 ? 4 : 10;
        double[] nodes = [.. Enumerable.Range(0, degree + 1).Select(i => middle - (half * double.CosPi((double)i / degree)))];
        double[] heights = [.. nodes.Select(tau4)];
        return [.. t3.Select(heights.All(double.IsFinite) ? NevillePolynomialInterpolation.Interpolate(nodes, heights).Interpolate : tau4)];
    }

    private static Plot LcvDiagram(RegionalAnalysis analysis)
    {
        // The highest site is often discordant, and its name needs room above it.
        double lowest = analysis.Region.SiteRatios.Min(site => site.T), highest = analysis.Region.SiteRatios.Max(site => site.T);
        var axis = new PlotAxis("L-CV t") { Range = new(lowest, highest + (0.05 * (highest - lowest))) };
        return new("L-CV of the sites", new("L-skewness t3"), axis, [.. Points(analysis, site => site.T)])
        {
            Caption = "H1 compares the vertical scatter with that of a homogeneous region.",
        };
    }

    private static IEnumerable<PlotLayer> Points(RegionalAnalysis analysis, Func<LMomentRatios, double> height)
    {
        PlotLayer Layer(PlotMark mark, string name, IEnumerable<LMomentRatios> points) =>
            new(mark, name, points.Select(point => point.T3).ToArray(), points.Select(height).ToArray());

        Site[] discordant = [.. analysis.Region.Sites.Where((_, i) => analysis.Discordancy.IsDiscordant(i))];
        yield return Layer(PlotMark.Rings, "Sites", analysis.Region.SiteRatios.Where((_, i) => !analysis.Discordancy.IsDiscordant(i)));
        if (discordant.Length > 0)
        {
            yield return Layer(PlotMark.Crosses, "Discordant sites", discordant.Select(site => site.Ratios)) with
            {
                Labels = Array.ConvertAll(discordant, site => site.Name),
            };
        }

        yield return Layer(PlotMark.Diamonds, "Region", [analysis.Region.Ratios]);
    }
}
