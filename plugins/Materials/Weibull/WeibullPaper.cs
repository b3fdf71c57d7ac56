namespace Tailfit.Plugins.Materials;

/// <summary>The failures, the lines and the limits on Weibull paper.</summary>
internal static class WeibullPaper
{
    private const int LimitPoints = 17;

    public static Plot Of(WeibullAnalysis analysis)
    {
        RankedFailure[] shown = [.. Thinning.Positions(analysis.Ranked.Length).Select(i => analysis.Ranked[i])];
        double[] reached = [0.01, 0.95, .. shown.Select(failure => failure.Position), .. analysis.Options.Probabilities.Select(wanted => wanted.P.Lower)];
        double bottom = WeibullLine.Height(Probability.FromLower(reached.Min())), top = WeibullLine.Height(Probability.FromLower(reached.Max()));
        double[] heights = [.. Enumerable.Range(0, LimitPoints).Select(i => bottom + ((top - bottom) * i / (LimitPoints - 1)))];
        double[] shares = Array.ConvertAll(heights, WeibullLine.ProbabilityAt);
        (string Name, WeibullLine? Line)[] lines =
        [
            ("Maximum likelihood", analysis.Likelihood?.Line),
            ("Rank regression, X on Y", analysis.Regression?.XOnY),
            ("Rank regression, Y on X", analysis.Regression?.YOnX),
            ("Weibayes", analysis.Weibayes?.Line),
        ];
        List<PlotLayer> layers = [];
        foreach ((int color, (string name, WeibullLine? line)) in lines.Index())
        {
            if (line is not null)
            {
                layers.Add(new(PlotMark.Line, name, Array.ConvertAll(heights, line.ValueAt), shares) { Color = color });
            }
        }

        if (shown.Length > 0)
        {
            layers.Add(new(PlotMark.Rings, "Failures", [.. shown.Select(failure => failure.Time)], [.. shown.Select(failure => failure.Position)]));
        }

        // Few failures give limits so wide that they would crowd out the data, so the lines and points set the axis.
        double[] span = [.. layers.SelectMany(layer => layer.X).Where(value => value > 0 && double.IsFinite(value))];
        layers.Insert(0, Limits(analysis, heights, shares));
        Series series = analysis.Series;
        var across = new PlotAxis(AxisTitle.Of(series), AxisScale.Logarithmic) { Range = span.Length > 0 ? new(span.Min(), span.Max()) : null };
        return new("Weibull paper", across, new("Percent failed", AxisScale.Weibull), layers)
        {
            Caption = "A Weibull distribution is a straight line whose slope is its shape, and which crosses 63.2% at its scale. "
                + "The limits are those of the value at each percentage. Suspensions are not drawn." + Thinning.Remark(analysis.Ranked.Length),
        };
    }

    private static PlotLayer Limits(WeibullAnalysis analysis, double[] heights, double[] shares)
    {
        Interval[] limits = Array.ConvertAll(heights, analysis.Main.LimitsAt);
        double[] values = [.. limits.Select(own => own.Lower), double.NaN, .. limits.Select(own => own.Upper)];
        string name = $"{analysis.Main.Confidence.Name} limits ({analysis.Main.Method})";
        return new(PlotMark.Guide, name, [.. values.Select(value => value > 0 && double.IsFinite(value) ? value : double.NaN)], [.. shares, double.NaN, .. shares])
        {
            Color = analysis.Weibayes is null ? 0 : 3,
        };
    }
}
