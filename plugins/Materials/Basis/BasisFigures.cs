namespace Tailfit.Plugins.Materials;

/// <summary>The figures of a basis analysis.</summary>
internal static class BasisFigures
{
    private const int CurvePoints = 61;

    public static IEnumerable<Plot> Of(BasisAnalysis analysis)
    {
        if (analysis.Specimens.Batches.Length > 0)
        {
            yield return Batches(analysis);
        }

        yield return ProbabilityPlot(analysis);
    }

    private static Plot Batches(BasisAnalysis analysis)
    {
        Specimens specimens = analysis.Specimens;
        double[][] batches = specimens.Batches;
        (double Place, double Value)[] points = [.. batches.SelectMany((batch, i) => Thinning.Positions(batch.Length).Select(at => (i + 1.0, batch[at])))];
        bool IsOutlier((double Place, double Value) point) => analysis.Outliers.Any(outlier =>
            outlier.Test.Value == point.Value && (outlier.Batch is null || outlier.Batch == specimens.BatchNames[(int)point.Place - 1]));
        static PlotLayer Layer(PlotMark mark, string name, (double Place, double Value)[] own) =>
            new(mark, name, [.. own.Select(point => point.Place)], [.. own.Select(point => point.Value)]);

        double[] ends = [0.5, batches.Length + 0.5];
        List<PlotLayer> layers =
        [
            Layer(PlotMark.Rings, "Specimens", points),
            Layer(PlotMark.Diamonds, "Batch means", [.. batches.Select((batch, i) => (i + 1.1, batch.Average()))]) with { Color = 0, Labels = specimens.BatchNames },
            Layer(PlotMark.Crosses, "Outliers", [.. points.Where(IsOutlier)]) with { Color = 1 },
        ];
        if (analysis.Chosen is { B: { } b } chosen)
        {
            layers.Add(new(PlotMark.Line, $"B-basis ({chosen.Method})", ends, [b, b]) { Color = 2 });
            layers.Add(new(PlotMark.Line, $"A-basis ({chosen.Method})", chosen.A is null ? [] : ends, chosen.A is { } a ? [a, a] : []) { Color = 3 });
        }

        return new("Batches", new("Batch, in the order of the file") { Range = new(ends[0], ends[1]) }, new(specimens.Title), layers.FindAll(layer => layer.X.Count > 0))
        {
            Caption = "Each batch's specimens, with its mean and name beside them." + Thinning.Remark(batches.Max(batch => batch.Length)),
        };
    }

    private static Plot ProbabilityPlot(BasisAnalysis analysis)
    {
        double[] values = analysis.Specimens.Values;
        double Position(int i) => (i + 0.5) / values.Length;
        double edge = StandardNormal.Quantile(Probability.FromUpper(Math.Min(Position(0), 0.005)));
        double[] deviates = [.. Enumerable.Range(0, CurvePoints).Select(i => edge * ((2.0 * i / (CurvePoints - 1)) - 1))];
        PlotLayer Curve(string name, int color, Func<double, double> quantile) =>
            new(PlotMark.Line, name, [.. deviates.Select(quantile)], [.. deviates.Select(z => StandardNormal.Tails(z).Lower)]) { Color = color };

        List<PlotLayer> layers = [Curve("Normal", 0, z => analysis.Normal.Mean + (analysis.Normal.Sd * z))];
        if (analysis.Lognormal is { } logs)
        {
            layers.Add(Curve("Lognormal", 1, z => Math.Exp(logs.Mean + (logs.Sd * z))));
        }

        if (analysis.Weibull is { } weibull)
        {
            layers.Add(Curve("Weibull", 2, z => weibull.Fit.ValueAt(WeibullLine.Height(StandardNormal.Tails(z)))));
        }

        int[] shown = Thinning.Positions(values.Length);
        layers.Add(new(PlotMark.Rings, "Specimens", [.. shown.Select(i => values[i])], [.. shown.Select(Position)]));
        if (analysis.Chosen is { } chosen)
        {
            double[] basis = [chosen.A ?? double.NaN, chosen.B ?? double.NaN];
            layers.Add(new(PlotMark.Diamonds, $"Basis values ({chosen.Method})", basis, [Content.A.Below, Content.B.Below]) { Color = 3, Labels = ["A", "B"] });
        }

        return new("Probability plot", new(analysis.Specimens.Title), new("Percent below", AxisScale.Normal), layers)
        {
            Caption = "All specimens on normal paper, at (i − 0.5)/n, with the fitted families." + Thinning.Remark(values.Length),
        };
    }
}
