using System.Buffers;
using System.Text.Json;

namespace Tailfit.Reports;

/// <summary>Writes the figures of a simulation study.</summary>
public static class StudyReport
{
    /// <summary>Writes every row as JSON, JSON Lines or CSV.</summary>
    public static void Write(Stream output, StudyResult study, ResultFormat format)
    {
        var pending = new ArrayBufferWriter<byte>();
        if (format == ResultFormat.Csv)
        {
            WriteCsv(pending, output, study);
        }
        else
        {
            WriteJson(pending, output, study, lines: format == ResultFormat.JsonLines);
        }

        output.Write(pending.WrittenSpan);
    }

    /// <summary>Writes a report with tables and plots, as one HTML file that needs no script and no network.</summary>
    public static void WriteHtml(TextWriter output, StudyResult study)
    {
        var page = new Page(output, study.Title, "Tailfit simulation study");
        page.Paragraph(StudyTable.Preface(study), "summary");
        page.List([.. study.Notes]);
        var plots = new StudyPlots();
        foreach (StudyTable table in StudyTable.Of(study))
        {
            page.Heading(table.Title);
            page.Figures(plots.Of(table));
            page.Table(
                [.. table.Labels.Select(label => new Cell(label)), .. table.Columns.Select(column => Cell.Number(column))],
                [.. table.Lines.Select(line => line.Select((text, i) => i < table.Labels.Length ? new Cell(text) : Cell.Number(text)).ToArray())]);
        }

        if (plots.LeftOut > 0)
        {
            page.Paragraph($"{Text.Count(plots.LeftOut, "further plot is", "further plots are")} left out. The tables hold every figure.", "note");
        }

        RunSections.Record(page, study.Run);
        page.End();
    }

    // The text of a large study takes several times the memory of its rows.
    private static void WriteCsv(ArrayBufferWriter<byte> output, Stream destination, StudyResult study)
    {
        output.Write("parent,family,parameters,n,estimator,measure,subject,value,standardError,used,withoutFit\n"u8);
        var cells = new CsvCells();
        foreach (StudyRow row in study.Rows)
        {
            string parameters = string.Join(' ', row.Parameters.Select(pair => FormattableString.Invariant($"{pair.Key}={pair.Value:R}")));
            cells.Clear().Text(Markup.Printable(row.Parent)).Text(Markup.Printable(row.Family)).Text(Markup.Printable(parameters))
                .Count(row.N).Text(Markup.Printable(row.Estimator)).Text(row.Measure).Text(Markup.Printable(row.Subject))
                .Number(row.Value).Number(row.StandardError).Count(row.Used).Count(row.WithoutFit).EndRow(output);
            output.Drain(destination);
        }
    }

    private static void WriteJson(ArrayBufferWriter<byte> output, Stream destination, StudyResult study, bool lines)
    {
        using var json = new Utf8JsonWriter(output, JsonResultWriter.Style(lines));
        if (lines)
        {
            foreach (StudyRow row in study.Rows)
            {
                WriteRow(json, row);
                json.EndLine(output);
                output.Drain(destination);
            }

            return;
        }

        json.WriteStartObject();
        json.WriteNumber("schema", JsonResultWriter.Schema);
        json.WriteString("title", study.Title);
        json.WriteNumber("replicates", study.Replicates);
        json.Texts("notes", study.Notes);
        json.List("rows", study.Rows, (_, row) =>
        {
            WriteRow(json, row);
            json.Flush();
            output.Drain(destination);
        });
        JsonEntries.Write(json, study.Run);
        json.WriteEndObject();
        json.EndLine(output);
    }

    private static void WriteRow(Utf8JsonWriter json, StudyRow row)
    {
        json.WriteStartObject();
        json.WriteString("parent", row.Parent);
        json.WriteString("family", row.Family);
        json.Numbers("parameters", row.Parameters);
        json.WriteNumber("n", row.N);
        json.WriteString("estimator", row.Estimator);
        json.WriteString("measure", row.Measure);
        json.WriteString("subject", row.Subject);
        json.Number("value", row.Value);
        json.Number("standardError", row.StandardError);
        json.WriteNumber("used", row.Used);
        json.WriteNumber("withoutFit", row.WithoutFit);
        json.WriteEndObject();
    }
}
