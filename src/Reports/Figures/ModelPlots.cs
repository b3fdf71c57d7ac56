using Tailfit.Numerics;

namespace Tailfit.Reports;

/// <summary>The leading fit of a model against each covariate, and its residuals.</summary>
internal sealed class ModelPlots(PlottedSeries series, PlottedModel model)
{
    private const int MostPoints = 2000, MostLevels = 12;

    private readonly int[] shown = [.. Enumerable.Range(0, Math.Min(MostPoints, model.Rows.Rows.Count))
        .Select(i => (int)((long)i * model.Rows.Rows.Count / Math.Min(MostPoints, model.Rows.Rows.Count)))];

    // Maxima are read on the Gumbel scale, and peaks and lives on the exponential one.
    private readonly bool isMaxima = series.Result is { Peaks: null, Tail: Tail.Upper, Sides.Right: 0 };

    private string Thinning => shown.Length < model.Rows.Rows.Count ? $" {Spell.Whole(shown.Length)} evenly spaced rows are drawn." : "";

    private string ResidualTitle => isMaxima ? "Residual, −ln(−ln p)" : "Residual, −ln(1 − p)";

    public IEnumerable<Figure> Effects(ProbabilityPaper? paper)
    {
        foreach (string covariate in model.Covariates)
        {
            yield return Effect(covariate);
        }

        // A designed test has a few levels with several units at each.
        List<(string Name, int[] Rows)> levels = [.. Enumerable.Range(0, model.Rows.Rows.Count)
            .GroupBy(i => Spell.At(model.Covariates.ToDictionary(name => name, name => model.Column(name)[i]))).Take(MostLevels + 1)
            .Select(level => (level.Key, level.ToArray()))];
        if (levels.Count is > 1 and <= MostLevels && series.Result.Peaks is null && model.Rows.Rows.All(row => row.Entry is null))
        {
            yield return PaperPlot.Draw(series, paper ?? PaperPlot.Usual(series), model, levels);
        }
    }

    public IEnumerable<Figure> Checks()
    {
        Observation?[] residuals = [.. model.Rows.Rows.Select((_, i) => model.Residual(i, Standard))];
        if (Array.Exists(residuals, row => row is not { } own || double.IsNaN(own.Lower + own.Upper) || (own.IsExact && double.IsInfinity(own.Lower))))
        {
            yield break;
        }

        Observation[] rows = [.. residuals.OfType<Observation>()];
        var data = new PlottedData(new Observations(rows).ToSeries("").Sample);
        double Expected(double p) => Standard(Probability.FromLower(p));
        (double least, double most) = (Math.Min(data.Least, Expected(data.Positions.Lower)), Math.Max(data.Most, Expected(data.Positions.Upper)));
        var chart = new Chart($"Residuals: {model.Fit.Label()}", Scale.Linear("Expected", least, most), Scale.Linear(ResidualTitle, least, most));
        chart.Line("Perfect fit", [least, most], [least, most], Pen.Numbered(0));
        data.Draw(chart, Expected);
        yield return series.Finish(chart, "p is each value's probability, given its own covariates and entry age." + data.Thinning, "residuals");

        foreach (string covariate in model.Covariates.Append(Term.Time).Distinct().Where(name => Term.Column(model.Rows, name) is not null)
            .DistinctBy(name => model.Column(name).Sum()))
        {
            IReadOnlyList<double> across = model.Column(covariate);
            chart = new Chart($"Residuals against {covariate}", Scale.Linear(covariate, across.Min(), across.Max()), Scale.Linear(ResidualTitle, least, most));
            chart.Line("Median", chart.X.Grid(2), [Expected(0.5), Expected(0.5)], Pen.Guide);
            DrawRows(chart, across, rows);
            yield return series.Finish(chart, "A pattern here is something that the model has missed." + Thinning, "residuals");
        }
    }

    private double Standard(Probability p) => isMaxima ? -Math.Log(-p.LogLower) : -p.LogUpper;

    private Figure Effect(string covariate)
    {
        // A term that only goes round the year is drawn over one year.
        bool isSeason = model.Terms.Where(term => term.Covariate == covariate).All(term => term.IsSeasonal);
        double Place(double value) => isSeason ? value - Math.Floor(value) : value;
        double[] across = [.. model.Column(covariate).Select(Place)], ends = [.. across, .. model.Asked.Select(at => Place(at[covariate]))];
        Dictionary<string, double> means = model.Covariates.ToDictionary(name => name, name => model.Column(name).Average());
        double Curve(double x, double p) => model.Quantile(name => name == covariate ? x : means[name], p);

        double[] probabilities = isMaxima || series.Result is { Peaks: not null, Tail: Tail.Upper } ? [0.5, 0.9, 0.99] : [0.5, 0.1, 0.9];
        double[] grid = Scale.Linear("", ends.Min(), ends.Max(), 0).Grid(shown.Length > 1 && model.Terms.Any(term => term.IsSeasonal) ? 801 : 81);
        double[][] curves = Array.ConvertAll(probabilities, p => Array.ConvertAll(grid, x => Curve(x, p)));
        double[] values = [.. model.Rows.Rows.SelectMany(row => new[] { row.Lower, row.Upper }).Concat(curves.SelectMany(curve => curve)).Where(double.IsFinite)];
        var chart = new Chart(
            $"{series.Result.Name} against {covariate}",
            Scale.Linear(isSeason ? "Part of the year" : covariate, ends.Min(), ends.Max()),
            Scale.ForValues(series.Result.Levels(), values.Min(), values.Max()),
            Chart.FullWidth,
            430);
        foreach ((int i, double p) in probabilities.Index())
        {
            chart.Line($"{Spell.Percent(p)} quantile", grid, curves[i], Pen.Numbered(i));
        }

        DrawRows(chart, across, model.Rows.Rows);
        string others = means.Count > 1 ? " The curves hold the other covariates at their means, while the data keep their own." : "";
        return series.Finish(chart, $"The curves are by {model.Fit.Label()}.{others}{Thinning}", "covariate");
    }

    private void DrawRows(Chart chart, IReadOnlyList<double> across, IReadOnlyList<Observation> rows)
    {
        void Draw(string name, Marker marker, Func<Observation, bool> isOfKind, Func<Observation, double> value)
        {
            int[] own = Array.FindAll(shown, i => isOfKind(rows[i]));
            chart.Points(name, Array.ConvertAll(own, i => across[i]), Array.ConvertAll(own, i => value(rows[i])), marker, marker == Marker.Ring ? Pen.Ink : Pen.Censored);
        }

        Draw("Observed", Marker.Ring, row => row.IsExact, row => row.Lower);
        Draw("Censored: above this", Marker.Up, row => double.IsInfinity(row.Upper), row => row.Lower);
        Draw("Censored: below this", Marker.Down, row => double.IsInfinity(row.Lower), row => row.Upper);
        Draw("Censored: middle of its range", Marker.Square, row => !row.IsExact && double.IsFinite(row.Upper - row.Lower), row => (row.Lower + row.Upper) / 2);
    }
}
