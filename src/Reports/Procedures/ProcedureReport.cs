namespace Tailfit.Reports;

/// <summary>Writes the results of a procedure.</summary>
public static class ProcedureReport
{
    /// <summary>Writes the results as JSON, as JSON Lines, or as one CSV table.</summary>
    public static void Write(Stream output, ProcedureResults results, ResultFormat format)
    {
        if (format == ResultFormat.Csv)
        {
            ProcedureCsv.Write(output, results.Results);
        }
        else
        {
            ProcedureJson.Write(output, results, lines: format == ResultFormat.JsonLines);
        }
    }

    /// <summary>Reads what <see cref="Write"/> saved as JSON. Figures and labels are not saved.</summary>
    /// <exception cref="InputException">The content is not such a result.</exception>
    public static ProcedureResults Read(Stream json) => ProcedureJson.Read(json);

    /// <summary>Writes a report with tables and figures, as one HTML file that needs no script and no network.</summary>
    public static void WriteHtml(TextWriter output, ProcedureResults results)
    {
        IReadOnlyList<ProcedureResult> all = results.Results;
        string[] files = [.. results.Run?.Inputs.Keys ?? []];
        string source = files.Length switch { 0 => "", <= 3 => " on " + string.Join(", ", files), _ => " on " + Text.Count(files.Length, "file") };
        var page = new Page(output, all is [var only] ? only.Name : Text.Count(all.Count, "result"), $"Tailfit report{source}: {results.Title ?? results.Procedure}");
        if (all.Count != 1)
        {
            WriteOverview(page, all);
        }

        var names = new FigureNames();
        foreach ((int index, ProcedureResult result) in all.Take(HtmlReport.DetailedSeries).Index())
        {
            if (all.Count != 1)
            {
                page.StartPart(result.Name, RunSections.Anchor(index + 1));
            }

            WriteResult(page, result, names);
        }

        RunSections.Record(page, results.Run);
        page.End();
    }

    /// <summary>The figures of the report, each as a file's name and content.</summary>
    public static IEnumerable<Figure> Figures(ProcedureResults results)
    {
        var names = new FigureNames();
        return [.. results.Results.Take(HtmlReport.DetailedSeries).SelectMany(result => Figures(result, names))];
    }

    private static IEnumerable<Figure> Figures(ProcedureResult result, FigureNames names) =>
        result.Figures.Select(plot => PlotDrawing.Draw(plot, names.Next("figure", result.Name, plot.Title)));

    private static void WriteOverview(Page page, IReadOnlyList<ProcedureResult> all)
    {
        page.Heading("Overview");
        if (all.Count > HtmlReport.DetailedSeries)
        {
            page.Paragraph(RunSections.Extent(all.Count, "results"), "summary");
        }

        page.Table(
            ["Name", "Result"],
            [
                .. all.Take(HtmlReport.ListedSeries).Select((result, i) => new Cell[]
                {
                    new(result.Name, result.File) { Link = i < HtmlReport.DetailedSeries ? RunSections.Anchor(i + 1) : null },
                    result.Error is { } error ? new("error", error, "bad") : new(result.Summary ?? "", string.Join(' ', result.Warnings)),
                }),
            ]);
    }

    private static void WriteResult(Page page, ProcedureResult result, FigureNames names)
    {
        if ((result.Error ?? result.Summary) is { } lead)
        {
            page.Paragraph(lead, result.Error is null ? "summary" : "error");
        }

        void Section(string heading, IReadOnlyList<string> sentences)
        {
            if (sentences.Count > 0)
            {
                page.Heading(heading);
                page.List(sentences);
            }
        }

        Section("Warnings", result.Warnings);
        page.Figures(Figures(result, names));
        foreach (DisplayTable table in DisplayTable.Of(result).Select(table => table.WithoutEmptyColumns()))
        {
            page.Heading(table.Title);
            page.Table(table);
        }

        Section("Conventions", result.Conventions);
        Section("Notes", result.Notes);
    }
}
