using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Writes a procedure's results in the chosen form.</summary>
internal static class ProcedureOutput
{
    public static void Write(Terminal terminal, OutputTarget target, ProcedureResults all, bool showsDetails)
    {
        if (target.Format == OutputFormat.Table)
        {
            var page = new Page(target);
            foreach (ProcedureResult result in all.Results)
            {
                Write(page, result, all.Title, showsDetails);
            }
        }
        else if (target.IsWorkbook)
        {
            Array.ForEach([.. WorkbookReport.WriteProcedure(target.Stream, all, target.Cancellation)], terminal.Warn);
        }
        else
        {
            ProcedureReport.Write(target.Stream, all, target.ResultFormat);
        }

        target.Commit();
        var echo = new Echo(terminal, target, "notes and warnings");
        foreach (ProcedureResult result in all.Results)
        {
            echo.Say(result.Name, [.. result.Warnings.Concat(result.Notes).Prepend(result.Error).OfType<string>()]);
        }

        echo.Complete();
    }

    private static void Write(Page page, ProcedureResult result, string? title, bool showsDetails)
    {
        page.Heading($"{(result.File is null ? "" : result.File + ": ")}{result.Name}: {title}");
        List<string> hidden = [];
        foreach (DisplayTable table in DisplayTable.Of(result))
        {
            if (table.IsDetail && !showsDetails)
            {
                hidden.Add(table.Title);
            }
            else
            {
                page.Table(table.WithoutEmptyColumns());
            }
        }

        ProcedureResult shown = hidden.Count == 0 ? result : result with { Notes = [.. result.Notes, $"--details also shows: {string.Join("; ", hidden)}."] };
        page.Fields([.. Remark.Of(shown).Select(remark => (remark.Kind, remark.Text))]);
        if (result.Summary is { } summary)
        {
            page.Paragraph(summary);
        }
    }
}
