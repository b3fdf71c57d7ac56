namespace Tailfit.Reports;

/// <summary>The account of one series: the answer first, then the evidence, then the details.</summary>
internal sealed class SeriesSections(Page page, SeriesResult series, Catalog catalog)
{
    private readonly List<FitResult> solved = [.. series.Fits.Where(fit => fit.Status == FitStatus.Ok)];

    public void Write(SeriesFigures figures)
    {
        if ((series.Error ?? series.Summary) is { } conclusion)
        {
            page.Paragraph(conclusion, series.Error is null ? "summary" : "error");
        }

        var tables = new FitTables(page, series, solved, catalog);
        if (solved is [{ Quantiles.Count: > 0 } first, ..])
        {
            page.Heading($"Design values by {first.Label()}");
            tables.DesignValues(first);
            page.List(first.Warnings);
        }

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
        WriteFigures("Checks of the leading fits", figures.Checks);
        WriteFigures("Threshold searches", figures.Searches);
        if (figures.Searches.Count == SeriesFigures.MostSearches && series.Fits.Count(fit => fit.Curve is not null) > figures.Searches.Count)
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
            rows.Add(
            [
                new Cell(test.Test, title),
                Cell.Number(Spell.Number(test.Statistic)),
                Cell.Number(Spell.PValue(test), test.PMethod),
                string.Join('\n', FitTables.Assignments(test.Details).Concat(test.Warnings).Append(test.Reason).OfType<string>()),
            ]);
        }

        page.Table(["Test", Cell.Number("Statistic"), Cell.Number("p-value"), "Details"], rows);
    }

    // Fits that end the same way for the same reason share a row.
    private void WriteUnsolved()
    {
        var rows = new List<Cell[]>();
        foreach (var group in series.Fits.Where(fit => fit.Status != FitStatus.Ok).GroupBy(fit => fit.Status.Word() + fit.Reason))
        {
            FitResult first = group.First();
            string outcome = first.Status.Word().Replace('-', ' ');
            rows.Add([string.Join(", ", group.Select(Spell.Label)), new Cell(outcome, Style: "tight"), first.Reason ?? ""]);
        }

        page.Table(["Not fitted", "Outcome", "Reason"], rows);
    }

    private void WriteWarnings()
    {
        var subjects = new OrderedDictionary<string, List<string>>();
        foreach (FitResult fit in solved)
        {
            List<string> warnings = [.. fit.Warnings];
            foreach (TestResult test in fit.Tests)
            {
                warnings.AddRange(test.Warnings.Append(test.Reason).OfType<string>().Select(warning => $"{test.Test}: {warning}"));
            }

            foreach (string warning in warnings.Append(fit.Covariance?.Reason).OfType<string>().Distinct())
            {
                subjects.TryAdd(warning, []);
                subjects[warning].Add(fit.Label());
            }
        }

        var rows = new List<Cell[]>();
        foreach ((string warning, List<string> fits) in subjects)
        {
            rows.Add([fits.Count == 1 ? new Cell(fits[0], Style: "tight") : string.Join(", ", fits), warning]);
        }

        if (rows.Count > 0)
        {
            page.Heading("Warnings");
            page.Table(["Fit", "Warning"], rows);
        }
    }
}
