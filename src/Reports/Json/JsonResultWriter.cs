using System.Diagnostics.CodeAnalysis;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Tailfit.Reports;

/// <summary>Frames series entries as one JSON document, or as JSON Lines.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The JSON writer holds nothing but the pending bytes.")]
internal sealed class JsonResultWriter : ResultWriter
{
    public const int Schema = 1;

    private readonly Utf8JsonWriter json;
    private readonly bool lines, isPart;

    public JsonResultWriter(Stream output, bool lines, PartStamp? part)
        : base(output)
    {
        (this.lines, isPart) = (lines, part is not null);
        json = new Utf8JsonWriter(Pending, Style(lines));
        if (!lines || isPart)
        {
            StartDocument(part);
        }

        // As JSON Lines, a part has a document without series before them, and another after.
        if (lines && isPart)
        {
            json.WriteEndArray();
            json.WriteEndObject();
            EndEntry();
        }
    }

    // The relaxed encoder leaves names such as "Zürich" and "τ4" readable. This JSON is never placed in a web page.
    public static JsonWriterOptions Style(bool lines) =>
        new() { Indented = !lines, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private protected override void Append(SeriesResult series)
    {
        JsonEntries.Write(json, series);
        EndEntry();
    }

    private protected override void Append(SeriesDescription description)
    {
        JsonEntries.Write(json, description);
        EndEntry();
    }

    private protected override void AppendEnd(RunInfo? run)
    {
        if (lines && isPart)
        {
            StartDocument(null);
        }

        if (!lines || isPart)
        {
            json.WriteEndArray();
            JsonEntries.Write(json, run);
            json.WriteEndObject();
            json.EndLine(Pending);
        }
    }

    private void StartDocument(PartStamp? part)
    {
        json.WriteStartObject();
        json.WriteNumber("schema", Schema);
        if (part is not null)
        {
            json.WriteString("part", part.ToString());
        }

        json.WriteStartArray("series");
    }

    private void EndEntry()
    {
        if (lines)
        {
            json.EndLine(Pending);
        }
        else
        {
            json.Flush();
        }
    }
}
