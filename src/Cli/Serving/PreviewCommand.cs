using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Tailfit.Data;

namespace Tailfit.Cli;

/// <summary>Lists a file's sheets, columns and first rows, so that a client can offer a choice among them. Only the service has it.</summary>
internal sealed class PreviewCommand : TailfitCommand
{
    private const int ShownRows = 8, ShownColumns = 1000, LongestCell = 200;

    private readonly InputFiles input;
    private readonly Option<string> format;

    public PreviewCommand()
        : base("preview", "List the file's sheets, columns and first rows, as JSON.")
    {
        input = new InputFiles(this);
        format = Flag(Flags.Word("--format", "json", "The form of the answer."));
    }

    public override int Run(Invocation invocation)
    {
        if (invocation.Get(format) != "json" || invocation.Terminal.Served?.Report is not null)
        {
            throw new UsageException("A preview is given only as JSON.");
        }

        ReadOptions options = input.Options.Read(invocation);
        byte[] content = FileInput.ReadAll(invocation.Terminal.Input, "The file");
        var preview = new JsonObject { ["sheets"] = List(SheetNames(content, options)), ["columns"] = new JsonArray(), ["rows"] = new JsonArray(), ["error"] = null };
        try
        {
            using var source = new Source(new MemoryStream(content, writable: false), options);
            (Layout layout, RowCursor rows) = source.OpenTable();
            rows.Dispose();
            preview["columns"] = new JsonArray([.. layout.Names.Take(ShownColumns)
                .Select((_, i) => new JsonObject { ["label"] = layout.Label(i), ["key"] = Key(layout, i) })]);
            preview["rows"] = new JsonArray([.. layout.Head.Take(ShownRows)
                .Select(row => new JsonObject { ["line"] = row.Line, ["cells"] = List(row.Cells.Take(ShownColumns).Select(Shorten)) })]);
        }
        catch (InputException exception)
        {
            // It is no refusal, since the client needs the sheets most when the reader cannot choose among them.
            preview["error"] = exception.Message;
        }

        using var json = new Utf8JsonWriter(invocation.Terminal.Output);
        preview.WriteTo(json);
        return App.Success;
    }

    private static JsonArray List(IEnumerable<string> items) => [.. items.Select(item => (JsonNode)item)];

    private static string Shorten(string cell) => cell.Length > LongestCell ? cell[..LongestCell] + "…" : cell;

    // What a flag calls the column. A name may be repeated or be a keyword, and a position may be another column's name.
    private static string Key(Layout layout, int column)
    {
        string name = layout.Names[column], position = $"{column + 1}";
        if (name is not ("" or "*") && !name.Equals("none", StringComparison.OrdinalIgnoreCase) && layout.Names.Count(own => own == name) == 1)
        {
            return name;
        }

        return layout.Names.Any(own => ColumnNames.WithoutUnit(own) == position) ? "column " + position : position;
    }

    private static string[] SheetNames(byte[] content, ReadOptions options)
    {
        if (!Workbook.Recognizes(content))
        {
            return [];
        }

        try
        {
            using var bytes = new MemoryStream(content, writable: false);
            List<Sheet> sheets = content is [(byte)'P', ..] ? new XlsxBook(bytes, options.Cancellation).Sheets : new XlsBook(bytes, options.Encoding).Sheets;
            return [.. sheets.Select(sheet => Cell.Clean(sheet.Name))];
        }
        catch (Exception exception) when (exception is not (OperationCanceledException or OutOfMemoryException))
        {
            // The reader says what is wrong with a damaged workbook, when it opens the table.
            return [];
        }
    }
}
