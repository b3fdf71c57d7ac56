using System.Buffers;

namespace Tailfit.Reports;

/// <summary>
/// A procedure's results as one CSV table. The first columns name the result and the table that a row is from, and the
/// rest are those of all tables together. The values are a table of one row, and each kind of sentence is one too.
/// </summary>
internal static class ProcedureCsv
{
    private static readonly string[] Leading = ["result", "table"];

    public static void Write(Stream output, IReadOnlyList<ProcedureResult> results)
    {
        (string Result, ResultTable Table)[] tables = [.. results.SelectMany(result => TablesOf(result).Select(table => (result.Name, table)))];
        string[] columns = [.. tables.SelectMany(own => own.Table.Columns).Where(column => column != "text").Distinct(), "text"];
        var pending = new ArrayBufferWriter<byte>();
        var cells = new CsvCells();
        Array.ForEach([.. Leading, .. columns.Select(column => Leading.Contains(column) ? column + "_" : column)], name => cells.Text(Markup.Printable(name)));
        cells.EndRow(pending);
        foreach ((string result, ResultTable table) in tables)
        {
            int[] places = Array.ConvertAll(columns, table.Columns.ToList().IndexOf);
            foreach (IReadOnlyList<Datum> row in table.Rows)
            {
                cells.Clear().Text(Markup.Printable(result)).Text(Markup.Printable(table.Name));
                foreach (Datum cell in places.Select(place => place < 0 ? default : row[place]))
                {
                    _ = cell.Text is { } text ? cells.Text(Markup.Printable(text)) : cell.Truth is { } truth ? cells.Flag(truth) : cells.Number(cell.Number);
                }

                cells.EndRow(pending);
            }

            output.Write(pending.WrittenSpan);
            pending.ResetWrittenCount();
        }

        output.Write(pending.WrittenSpan);
    }

    private static IEnumerable<ResultTable> TablesOf(ProcedureResult result)
    {
        static ResultTable Sentences(string name, params IEnumerable<string?> texts) => new(name, ["text"], [.. texts.OfType<string>().Select(text => new Datum[] { text })]);
        return
        [
            .. result.Tables,
            new("values", [.. result.Values.Keys], result.Values.Count == 0 ? [] : [[.. result.Values.Values]]),
            Sentences("file", result.File),
            Sentences("summary", result.Summary),
            Sentences("conventions", result.Conventions),
            Sentences("notes", result.Notes),
            Sentences("warnings", result.Warnings),
            Sentences("error", result.Error),
        ];
    }
}
