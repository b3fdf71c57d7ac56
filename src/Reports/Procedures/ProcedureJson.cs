using System.Buffers;
using System.Text.Json;

namespace Tailfit.Reports;

/// <summary>A procedure's results to JSON, and back.</summary>
internal static class ProcedureJson
{
    public static void Write(Stream output, ProcedureResults results, bool lines)
    {
        var pending = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(pending, JsonResultWriter.Style(lines));
        if (lines)
        {
            foreach (ProcedureResult result in results.Results)
            {
                Write(json, result);
                json.EndLine(pending);
                pending.Drain(output);
            }
        }
        else
        {
            json.WriteStartObject();
            json.WriteNumber("schema", JsonResultWriter.Schema);
            json.WriteString("procedure", results.Procedure);
            json.WriteString("title", results.Title);
            json.List("results", results.Results, Write);
            JsonEntries.Write(json, results.Run);
            json.WriteEndObject();
            json.EndLine(pending);
        }

        output.Write(pending.WrittenSpan);
    }

    public static ProcedureResults Read(Stream content)
    {
        try
        {
            using var document = JsonDocument.Parse(content);
            JsonElement root = document.RootElement;
            return root.GetProperty("schema").GetInt32() > JsonResultWriter.Schema
                ? throw new InputException("This result was saved by a newer version of Tailfit.")
                : new(root.GetProperty("procedure").GetString()!, [.. root.GetProperty("results").EnumerateArray().Select(Result)])
                {
                    Title = root.GetProperty("title").GetString(),
                    Run = SavedEntries.Run(new SavedValue(root, "")["run"]),
                };
        }
        catch (Exception exception) when (exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException($"This is not the JSON of a procedure's results. {exception.Message}");
        }
    }

    private static void Write(Utf8JsonWriter json, ProcedureResult result)
    {
        json.WriteStartObject();
        json.WriteString("name", result.Name);
        json.WriteString("file", result.File);
        json.WriteString("summary", result.Summary);
        json.WriteStartObject("values");
        foreach ((string key, Datum value) in result.Values)
        {
            Write(json, key, value);
        }

        json.WriteEndObject();
        json.WriteStartObject("tables");
        foreach (ResultTable table in result.Tables)
        {
            json.Objects(table.Name, table.Rows, row =>
            {
                for (int column = 0; column < row.Count; column++)
                {
                    Write(json, table.Columns[column], row[column]);
                }
            });
        }

        json.WriteEndObject();
        json.Texts("conventions", result.Conventions);
        json.Texts("notes", result.Notes);
        json.Texts("warnings", result.Warnings);
        json.WriteString("error", result.Error);
        json.WriteEndObject();
        json.Flush();
    }

    private static void Write(Utf8JsonWriter json, string key, Datum value)
    {
        if (value.Text is { } text)
        {
            json.WriteString(key, text);
        }
        else if (value.Truth is { } truth)
        {
            json.WriteBoolean(key, truth);
        }
        else
        {
            json.Number(key, value.Number);
        }
    }

    private static ProcedureResult Result(JsonElement saved)
    {
        string[] Texts(string key) => [.. saved.GetProperty(key).EnumerateArray().Select(text => text.GetString()!)];
        return new()
        {
            Name = saved.GetProperty("name").GetString()!,
            File = saved.GetProperty("file").GetString(),
            Summary = saved.GetProperty("summary").GetString(),
            Values = new OrderedDictionary<string, Datum>(saved.GetProperty("values").EnumerateObject().Select(own => KeyValuePair.Create(own.Name, Value(own.Value)))),
            Tables = [.. saved.GetProperty("tables").EnumerateObject().Select(Table)],
            Conventions = Texts("conventions"),
            Notes = Texts("notes"),
            Warnings = Texts("warnings"),
            Error = saved.GetProperty("error").GetString(),
        };
    }

    private static ResultTable Table(JsonProperty saved)
    {
        string[] columns = saved.Value.GetArrayLength() == 0 ? [] : [.. saved.Value[0].EnumerateObject().Select(cell => cell.Name)];
        return new(saved.Name, columns, [.. saved.Value.EnumerateArray().Select(row => Array.ConvertAll(columns, column => Value(row.GetProperty(column))))]);
    }

    private static Datum Value(JsonElement saved) => saved.ValueKind switch
    {
        JsonValueKind.Null => default(Datum),
        JsonValueKind.String => saved.GetString(),
        JsonValueKind.True or JsonValueKind.False => saved.GetBoolean(),
        _ => saved.GetDouble(),
    };
}
