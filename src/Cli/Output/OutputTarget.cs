using System.Text.Json;
using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Standard output or a file, with the form that results take there. A file appears only on <see cref="Commit"/>.</summary>
internal sealed class OutputTarget(OutputFormat format, Terminal terminal, WholeFile? file) : IDisposable
{
    private StreamWriter? text;

    public OutputFormat Format => format;

    public ResultFormat ResultFormat =>
        format switch { OutputFormat.Json => ResultFormat.Json, OutputFormat.Jsonl => ResultFormat.JsonLines, _ => ResultFormat.Csv };

    public bool IsJson => format is OutputFormat.Json or OutputFormat.Jsonl;

    public bool IsWorkbook => format == OutputFormat.Xlsx;

    /// <summary>Stops the writing of a workbook, which comes after all other work.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Whether the user sees a table as it is written.</summary>
    public bool IsTableOnScreen => format == OutputFormat.Table && file is null;

    public bool UsesColour => file is null && terminal.UsesColour;

    public string[] Paths => file is null ? [] : [file.Destination];

    public Stream Stream => file?.Content ?? terminal.Output;

    public TextWriter Text => text ??= new StreamWriter(Stream, Terminal.Utf8, 1 << 14, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Writes one JSON object, with the schema version and then the given properties.</summary>
    public void WriteJson(Action<Utf8JsonWriter> properties)
    {
        using (var json = new Utf8JsonWriter(Stream, JsonResultWriter.Style(lines: format == OutputFormat.Jsonl)))
        {
            json.WriteStartObject();
            json.WriteNumber("schema", JsonResultWriter.Schema);
            properties(json);
            json.WriteEndObject();
        }

        Stream.WriteByte((byte)'\n');
    }

    /// <param name="toDisk">Whether to wait until the bytes are on the disk, so that a machine that fails leaves no half of a file.</param>
    public void Commit(bool toDisk = false)
    {
        text?.Dispose();
        text = null;
        Stream.Flush();
        (toDisk ? Stream as FileStream : null)?.Flush(flushToDisk: true);
        file?.Commit();
    }

    public void Dispose() => file?.Dispose();
}
