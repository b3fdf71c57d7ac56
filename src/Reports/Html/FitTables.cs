namespace Tailfit.Reports;

/// <summary>The tables of the fits that have a solution.</summary>
internal sealed class FitTables(Page page, SeriesDisplay display, Catalog catalog)
{
    private const int RankingQuantiles = 3, RankingTests = 2, TableColumns = 6;

    private readonly SeriesResult series = display.Series;
    private readonly List<FitResult> fits = display.Solved;
    private readonly int digits = display.Series.Digits();

    public static Cell[] OutcomeHeadings => ["Test", Cell.Number("Statistic"), Cell.Number("p-value"), "Basis"];

    public static Cell Judgement(FitResult fit)
    {
        var verdict = Verdict.Of(fit);
        return new Cell(verdict.Word, Style: verdict.Word.Contains(' ') ? "tight" : null).In(verdict.Tone);
    }

    public static Cell[] Outcome(TestResult test, string? title)
    {
        List<string> figures = Assignments(test.Details);
        if (test is { PLess: { } less, PGreater: { } greater })
        {
            figures.Add($"one-sided p = {Spell.Number(less, 2)} (less) and {Spell.Number(greater, 2)} (greater)");
        }

        string basis = test.Reason ?? test.PMethod + (test.Replicates is { } count ? $", {Text.Count(count, "replicate")}" : "");
        return
        [
            title is null ? test.Test : $"{title} ({test.Test})",
            Cell.Number(Spell.Number(test.FullStatistic())),
            Cell.Number(Spell.PValue(test)),
            new Cell(basis, string.Join(", ", figures)),
        ];
    }

    public static Cell DesignValue(QuantileResult? quantile, int digits) =>
        Cell.Number(
            Spell.Number(quantile?.Value, digits), quantile?.Interval() is { } interval ? Spell.Range(interval, digits) : null);

    public void Ranking()
    {
        var ranking = Comparison.Of(display, RankingTests, display.RarestQuestions(RankingQuantiles));
        bool scored = fits.Exists(fit => fit.Score is not null);
        page.Table(
            [
                Cell.Number("Rank"), "Fit", "Verdict", .. scored ? [Cell.Number("Score")] : (Cell[])[],
                .. ranking.Tests.ConvertAll(test => Cell.Number("p-value", test)), .. ranking.Questions.ConvertAll(DesignHeading),
            ],
            ranking.Rows.ConvertAll<Cell[]>(row =>
            [
                Cell.Number(Spell.Number(row.Fit.Rank)),
                new Cell(row.Fit.Label(), Foreign.Ask(() => catalog.FindFamily(row.Fit.ResolvedFamily ?? row.Fit.Family)?.Title)),
                Judgement(row.Fit) with { Note = Verdict.Remarks(row.Fit, marksPooled: fits.Count > 1) },
                .. scored ? [Cell.Number(Spell.Number(row.Fit.Score))] : (Cell[])[],
                .. row.Outcomes.ConvertAll(test => Cell.Number(test is null ? Spell.Nothing : Spell.PValue(test))),
                .. row.Values.ConvertAll(value => DesignValue(value, digits)),
            ]));
        if (fits.Count > 0)
        {
            page.Paragraph(
                (series.RankedBy is { } rule ? $"Ranked by the {rule} rule; a smaller score is better. " : "")
                + "A fit passes if every observation is possible under it and no test rejects it. T is the return period"
                + (fits.Exists(fit => fit.IntervalMethod is not null) ? $", and under each value stands its {series.IntervalName()}." : "."),
                "note");
        }

        foreach (QuantileResult[] columns in display.Questions.FindAll(own => fits.Count > 1 && !ranking.Questions.Contains(own)).Chunk(TableColumns))
        {
            page.Table(
                ["Further design values", .. Array.ConvertAll(columns, DesignHeading)],
                Comparison.Of(display, 0, [.. columns]).Rows.ConvertAll<Cell[]>(row => [Name(row.Fit), .. row.Values.ConvertAll(value => DesignValue(value, digits))]));
        }
    }

    public void Alternatives()
    {
        List<QuantileResult> shown = display.RarestQuestions(2);
        var rows = new List<Cell[]>();
        foreach (FitResult fit in fits.FindAll(fit => fit.Alternatives.Count > 0))
        {
            foreach ((string name, Alternative solution) in Solution.Others(fit).Prepend(Solution.Chosen(fit)))
            {
                rows.Add(
                [
                    new Cell(fit.Label(), name, "tight"),
                    string.Join(", ", Assignments(solution.Parameters, digits + 1)),
                    Support(solution.Support, solution.CoversData),
                    .. shown.ConvertAll(question => Cell.Number(Spell.Number(Comparison.Answer(solution.Quantiles, question)?.Value, digits))),
                ]);
            }
        }

        page.Table(["Solution", "Parameters", Cell.Number("Support"), .. shown.ConvertAll(DesignHeading)], rows);
    }

    public void Parameters()
    {
        bool errors =
            fits.Exists(fit => fit.StandardErrors.Count > 0), intervals = fits.Exists(fit => fit.ParameterIntervals.Count > 0);
        page.Table(
            [
                "Fit", "Parameter", Cell.Number("Estimate"), Cell.Number(errors ? "Standard error" : ""),
                Cell.Number(intervals ? series.IntervalName() : ""), Cell.Number("Support"), Cell.Number("Log-likelihood"),
            ],
            fits.ConvertAll<Cell[]>(fit =>
            [
                new Cell(fit.Label(), string.Join(", ", [.. Assignments(fit.DerivedParameters), .. Assignments(fit.Diagnostics)])),
                new Cell(Lines(fit, own => own.IsFixed ? own.Name + " (fixed)" : own.Name), Style: "tight"),
                Cell.Number(Lines(fit, own => Spell.Number(own.Value, digits + 2))),
                Cell.Number(Lines(fit, own => own.StandardError is null ? "" : Spell.Number(own.StandardError, 3))),
                Cell.Number(Lines(fit, own => own.Interval is null ? "" : Spell.Range(own.Interval, digits))),
                Support(fit.Support, fit.CoversData),
                Cell.Number(Spell.Number(fit.LogLikelihood, 5)),
            ]));
        foreach (var withheld in fits.FindAll(fit => fit.Covariance?.Reason is not null).GroupBy(fit => fit.Covariance!.Reason))
        {
            page.Paragraph($"No standard errors for {string.Join(", ", withheld.Select(Spell.Label))}: {withheld.Key}", "note");
        }
    }

    public void Tests()
    {
        var rows = new List<Cell[]>();
        foreach (FitResult fit in fits)
        {
            foreach (TestResult test in fit.Tests)
            {
                rows.Add([Name(fit), .. Outcome(test, Foreign.Ask(() => catalog.GetTest(test.Test).Title))]);
            }

            rows.AddRange(fit.LikelihoodRatio is { } ratio ? [[Name(fit), .. Outcome(ratio, ratio.Test == "likelihood-ratio" ? "Against no terms" : "Given against estimated coefficients")]] : []);
        }

        if (rows.Count > 0)
        {
            page.Heading("Tests of fit");
            page.Table(["Fit", .. OutcomeHeadings], rows);
        }
    }

    private static List<string> Assignments(IReadOnlyDictionary<string, double> values, int digits = 4)
    {
        var assignments = new List<string>();
        foreach ((string name, double value) in values)
        {
            assignments.Add($"{name}\u00A0=\u00A0{Spell.Number(value, digits)}");
        }

        return assignments;
    }

    private static Cell Name(FitResult fit) => new(fit.Label(), Style: "tight");

    private static string Lines(FitResult fit, Func<ParameterRow, string> line) => string.Join('\n', ParameterRow.Of(fit).Select(line));

    private Cell Support(Interval? support, bool? coversData) =>
        Cell.Number(Spell.Range(support, digits), coversData == false ? "excludes data" : null);

    private Cell DesignHeading(QuantileResult design) =>
        Cell.Number($"T = {Spell.Number(design.ReturnPeriod)}{series.InUnit()}", design.At is null ? $"p = {Spell.Probability(design.P)}" : Spell.At(design.At));
}
