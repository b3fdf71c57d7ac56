namespace Tailfit.Reports;

/// <summary>The tables of the fits that have a solution.</summary>
internal sealed class FitTables(Page page, SeriesResult series, List<FitResult> fits, Catalog catalog)
{
    private const int RankingQuantiles = 3, RankingTests = 2, TableColumns = 6;

    private readonly int digits = series.Digits();
    private readonly List<string> tests = [.. fits.SelectMany(fit => fit.Tests).Select(test => test.Test).Distinct()];
    private readonly List<QuantileResult> designs = [.. fits.Find(fit => fit.Quantiles.Count > 0)?.Quantiles ?? []];

    public static Cell[] OutcomeHeadings => ["Test", Cell.Number("Statistic"), Cell.Number("p-value"), "Basis"];

    public static Cell Verdict(FitResult fit) => fit switch
    {
        { CoversData: false } => new Cell("excludes data", Style: "bad tight"),
        { Acceptable: true } => new Cell("passes", Style: "good"),
        { Acceptable: false } => new Cell("rejected", Style: "bad"),
        _ => new Cell("not tested", Style: "tight"),
    };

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
            Cell.Number(Spell.Number(test.Statistic)),
            Cell.Number(Spell.PValue(test)),
            new Cell(basis, string.Join(", ", figures)),
        ];
    }

    public static Cell DesignValue(QuantileResult? quantile, int digits) =>
        Cell.Number(
            Spell.Number(quantile?.Value, digits), quantile?.Interval() is { } interval ? Spell.Range(interval, digits) : null);

    public void Ranking()
    {
        List<QuantileResult> shown = Rarest(RankingQuantiles);
        List<string> shownTests = tests[..Math.Min(tests.Count, RankingTests)];
        bool scored = fits.Exists(fit => fit.Score is not null);
        Table(
            [
                Cell.Number("Rank"), "Fit", "Verdict", .. scored ? [Cell.Number("Score")] : (Cell[])[],
                .. shownTests.ConvertAll(test => Cell.Number("p-value", test)), .. shown.ConvertAll(DesignHeading),
            ],
            fit =>
            [
                Cell.Number(Spell.Number(fit.Rank)),
                new Cell(fit.Label(), Foreign.Ask(() => catalog.FindFamily(fit.ResolvedFamily ?? fit.Family)?.Title)),
                Verdict(fit) with { Note = fit.Remarks(marksPooled: fits.Count > 1) },
                .. scored ? [Cell.Number(Spell.Number(fit.Score))] : (Cell[])[],
                .. shownTests.ConvertAll(id => Cell.Number(Find(fit, id) is { } test ? Spell.PValue(test) : Spell.Nothing)),
                .. shown.ConvertAll(design => DesignValue(fit.Quantiles, design)),
            ]);
        if (fits.Count > 0)
        {
            page.Paragraph(
                (series.RankedBy is { } rule ? $"Ranked by the {rule} rule; a smaller score is better. " : "")
                + "A fit passes if every observation is possible under it and no test rejects it. T is the return period"
                + (fits.Exists(fit => fit.IntervalMethod is not null) ? $", and under each value stands its {series.IntervalName()}." : "."),
                "note");
        }

        foreach (QuantileResult[] columns in designs.FindAll(design => fits.Count > 1 && !shown.Contains(design)).Chunk(TableColumns))
        {
            Table(
                ["Further design values", .. Array.ConvertAll(columns, DesignHeading)],
                fit => [Name(fit), .. Array.ConvertAll(columns, design => DesignValue(fit.Quantiles, design))]);
        }
    }

    public void Alternatives()
    {
        List<QuantileResult> shown = Rarest(2);
        var rows = new List<Cell[]>();
        foreach (FitResult fit in fits.FindAll(fit => fit.Alternatives.Count > 0))
        {
            var chosen = new Alternative(fit.Parameters, fit.Support ?? Interval.All, fit.CoversData) { Quantiles = fit.Quantiles };
            for (int i = 0; i <= fit.Alternatives.Count; i++)
            {
                Alternative solution = i == 0 ? chosen : fit.Alternatives[i - 1];
                string rule = fit.SelectedBy is { } selection ? " by " + selection.Word() : "";
                rows.Add(
                [
                    new Cell(fit.Label(), i == 0 ? "chosen" + rule : $"alternative {Spell.Whole(i)}", "tight"),
                    string.Join(", ", Assignments(solution.Parameters, digits + 1)),
                    Support(solution.Support, solution.CoversData),
                    .. shown.ConvertAll(design => Cell.Number(DesignValue(solution.Quantiles, design).Text)),
                ]);
            }
        }

        page.Table(["Solution", "Parameters", Cell.Number("Support"), .. shown.ConvertAll(DesignHeading)], rows);
    }

    public void Parameters()
    {
        bool errors =
            fits.Exists(fit => fit.StandardErrors.Count > 0), intervals = fits.Exists(fit => fit.ParameterIntervals.Count > 0);
        Table(
            [
                "Fit", "Parameter", Cell.Number("Estimate"), Cell.Number(errors ? "Standard error" : ""),
                Cell.Number(intervals ? series.IntervalName() : ""), Cell.Number("Support"), Cell.Number("Log-likelihood"),
            ],
            fit =>
            [
                new Cell(fit.Label(), string.Join(", ", [.. Assignments(fit.DerivedParameters), .. Assignments(fit.Diagnostics)])),
                new Cell(Lines(fit, name => fit.Fixed.Contains(name) ? name + " (fixed)" : fit.EstimateName(name)), Style: "tight"),
                Cell.Number(Lines(fit, name => Spell.Number(fit.Estimates()[name], digits + 2))),
                Cell.Number(Lines(fit, name => fit.StandardErrors.TryGetValue(name, out double error) ? Spell.Number(error, 3) : "")),
                Cell.Number(Lines(fit, name =>
                    fit.ParameterIntervals.TryGetValue(name, out Interval range) ? Spell.Range(range, digits) : "")),
                Support(fit.Support, fit.CoversData),
                Cell.Number(Spell.Number(fit.LogLikelihood, 5)),
            ]);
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

    private static TestResult? Find(FitResult fit, string id) => fit.Tests.FirstOrDefault(test => test.Test == id);

    private static string Lines(FitResult fit, Func<string, string> line) => string.Join('\n', fit.Estimates().Keys.Select(line));

    private Cell Support(Interval? support, bool? coversData) =>
        Cell.Number(Spell.Range(support, digits), coversData == false ? "excludes data" : null);

    private Cell DesignHeading(QuantileResult design) =>
        Cell.Number($"T = {Spell.Number(design.ReturnPeriod)}{series.InUnit()}", design.At is null ? $"p = {Spell.Probability(design.P)}" : Spell.At(design.At));

    private Cell DesignValue(IReadOnlyList<QuantileResult> quantiles, QuantileResult design) =>
        DesignValue(quantiles.FirstOrDefault(quantile => quantile.IsLike(design)), digits);

    private List<QuantileResult> Rarest(int count) =>
        designs.FindAll(design => designs.FindAll(other => other.ReturnPeriod > design.ReturnPeriod).Count < count)
            .TakeLast(count).ToList();

    private void Table(Cell[] headings, Converter<FitResult, Cell[]> row) => page.Table(headings, fits.ConvertAll(row));
}
