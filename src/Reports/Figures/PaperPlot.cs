namespace Tailfit.Reports;

/// <summary>Probability plots: of a plain series with its leading fits, or of a model with a line for each level of its covariates.</summary>
internal static class PaperPlot
{
    /// <summary>The paper that suits the series: that for lives and strengths if the rare values are low and all are positive.</summary>
    public static ProbabilityPaper Usual(PlottedSeries series) =>
        series.Data is { Least: > 0 } data && (series.Result.Tail == Tail.Lower || series.Result.Sides.Right > 0.1 * data.Empirical.Sample.Count)
            ? ProbabilityPaper.Weibull
            : ProbabilityPaper.Gumbel;

    public static Figure? Draw(PlottedSeries series, ProbabilityPaper paper)
    {
        if (series.Data is not { } data)
        {
            return null;
        }

        Chart chart = Frame(series, paper, data.Positions, [data.Least, data.Most]);
        string faults = PlottedSeries.DrawFits(chart, series.Leaders, (fit, p) => fit.Quantile(Probability.FromLower(p)));
        data.Draw(chart, p => p);
        return series.Finish(chart, $"The leading fits on {paper} paper. The data stand at {data.Empirical.Method}.{data.Thinning}{faults}", "probability");
    }

    /// <summary>One line for each level that was tested, with its failures, and one for each that was asked for.</summary>
    public static Figure Draw(PlottedSeries series, ProbabilityPaper paper, PlottedModel model, List<(string Name, int[] Rows)> levels)
    {
        PlottedData[] data = [.. levels.Select(level => new PlottedData(model.Rows.Select(level.Rows).ToSeries("").Sample))];
        Interval positions = new(Math.Min(0.02, data.Min(own => own.Positions.Lower)), Math.Max(0.9, data.Max(own => own.Positions.Upper)));
        IEnumerable<double> asked = model.Asked.SelectMany(at => ((double[])[0.1, 0.5, 0.8]).Select(p => model.Quantile(name => at[name], p)));
        Chart chart = Frame(series, paper, positions, [.. data.SelectMany(own => new[] { own.Least, own.Most }), .. asked.Where(double.IsFinite)]);
        double[] grid = chart.X.Grid(61);
        foreach ((int i, (string name, int[] rows)) in levels.Index())
        {
            ReadOnlySpan<double> values = data[i].Empirical.Sample.Values;
            List<int> shown = PlottedData.Thin(values.Length);
            chart.Line(name, grid, Array.ConvertAll(grid, p => model.Quantile(covariate => model.Column(covariate)[rows[0]], p)), Pen.Numbered(i));
            chart.Points(null, [.. shown.Select(data[i].Empirical.Position)], [.. shown.Select(k => data[i].Empirical.Sample.Values[k])], Marker.Dot, Pen.Numbered(i));
        }

        foreach (IReadOnlyDictionary<string, double> at in model.Asked)
        {
            chart.Line("Asked for: " + Spell.At(at), grid, Array.ConvertAll(grid, p => model.Quantile(name => at[name], p)), Pen.Pooled);
        }

        string caption = $"{model.Fit.Label()} on {paper} paper. The dots are each level's exact values, placed with its censored ones allowed for.";
        return series.Finish(chart, caption, "probability");
    }

    private static Chart Frame(PlottedSeries series, ProbabilityPaper paper, Interval positions, double[] shown)
    {
        (string quantity, double least, double most) = (series.Result.Quantity(), shown.Min(), shown.Max());
        Scale values = paper is ProbabilityPaper.Weibull or ProbabilityPaper.Lognormal && least > 0
            ? Scale.AlwaysLogarithmic(quantity, least, most)
            : Scale.Linear(quantity, least, most);
        return new Chart("Probability plot", Scale.Paper("Probability of not exceeding", paper, positions), values, Chart.FullWidth, 480);
    }
}
