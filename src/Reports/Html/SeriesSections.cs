namespace Tailfit.Reports;

/// <summary>The account of one series: the answer first, then the evidence, then the details.</summary>
internal sealed class SeriesSections(Page page, SeriesResult series, Catalog catalog)
{
    private readonly SeriesDisplay display = new(series);

    public void Write(SeriesFigures figures)
    {
        List<FitResult> solved = display.Solved;
        if ((series.Error ?? series.Summary) is { } conclusion)
        {
            bool failed = series.Error is not null || (series.Fits.Count > 0 && solved.TrueForAll(Verdict.IsDoubtful));
            page.Paragraph(conclusion, failed ? "error" : "summary");
        }

        var tables = new FitTables(page, display, catalog);
        DesignSection.Write(page, display);
        page.Figures(figures.Frequency);
        if (series.Tests.Count > 0)
        {
            page.Heading("Tests");
            WriteOwnTests();
            page.Figures(figures.Tests);
        }

        if (series.Fits.Count > 0)
        {
            page.Heading(solved.Count > 1 ? "Ranking" : "Verdict");
            tables.Ranking();
            WriteUnsolved();
        }

        page.Heading("The data as read");
        DataSection.Write(page, series);
        page.Figures(figures.Data);
        if (series.Checks.Count > 0)
        {
            page.Heading("Trend and independence");
            page.Table(FitTables.OutcomeHeadings, [.. series.Checks.Select(check => FitTables.Outcome(check, null))]);
        }

        WriteFigures("Checks of the leading fits", figures.Checks);
        WriteFigures("The method's own checks", figures.OfMethods);
        WriteFigures("Threshold searches", figures.Searches);
        if (series.Fits.Count(fit => fit.Curve is not null) > SeriesFigures.MostSearches)
        {
            page.Paragraph("Only the first searches are drawn. For another, fit its family alone.", "note");
        }

        if (solved.Exists(fit => fit.Alternatives.Count > 0))
        {
            page.Heading("Alternative solutions");
            tables.Alternatives();
            page.Figures(figures.Solutions);
        }

        if (solved.Count > 0)
        {
            page.Heading("Parameters");
            tables.Parameters();
            page.List([.. solved.SelectMany(fit => fit.Conventions.Select(sentence => $"{fit.Label()}: {sentence}"))]);
            tables.Tests();
            WriteWarnings();
        }
    }

    private void WriteFigures(string heading, List<Figure> figures)
    {
        if (figures.Count > 0)
        {
            page.Heading(heading);
            page.Figures(figures);
        }
    }

    private void WriteOwnTests()
    {
        var rows = new List<Cell[]>();
        foreach (TestResult test in series.Tests)
        {
            string? title = Foreign.Ask(() => catalog.MultivariateTests.FirstOrDefault(known => known.Id == test.Test)?.Title);
            rows.Add(FitTables.Outcome(test, title));
        }

        page.Table(FitTables.OutcomeHeadings, rows);
        page.List([.. series.Tests.SelectMany(test => test.Warnings)]);
    }

    private void WriteUnsolved()
    {
        var rows = new List<Cell[]>();
        foreach (Unsolved same in Unsolved.Among(series.Fits))
        {
            string names = string.Join('\n', same.Fits.Select(Spell.Label));
            rows.Add([new Cell(names, Style: "tight"), new Cell(Unsolved.Outcome(same.Status), Style: "tight"), same.Reason ?? ""]);
        }

        page.Table(["Not fitted", "Outcome", "Reason"], rows);
    }

    private void WriteWarnings()
    {
        var rows = new List<Cell[]>();
        foreach (FitResult fit in display.Solved)
        {
            List<string> warnings = [.. Remark.WarningsOf(fit)];
            if (warnings.Count > 0)
            {
                rows.Add([new Cell(fit.Label(), Style: "tight"), string.Join('\n', warnings)]);
            }
        }

        if (rows.Count > 0)
        {
            page.Heading("Warnings");
            page.Table(["Fit", "Warnings"], rows);
        }
    }
}
