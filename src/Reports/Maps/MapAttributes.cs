using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Tailfit.Reports;

/// <summary>The global attributes of a file of maps. None holds the time of day, so that a run can be repeated to the byte.</summary>
internal static class MapAttributes
{
    public static OrderedDictionary<string, object> Of(Grid grid, RunInfo run, IReadOnlyList<string> notes)
    {
        GridVariable variable = grid.Variable;
        string subject = variable.Attributes.GetValueOrDefault("long_name") is string words ? $"{words} ({variable.Name})" : variable.Name;
        var attributes = new OrderedDictionary<string, object>
        {
            ["Conventions"] = "CF-1.8",
            ["title"] = "Design values of " + subject,
            ["source"] = "Tailfit " + run.Version,
            ["history"] = string.Join(' ', ["tailfit fit", .. run.Inputs.Keys, .. run.Options.Select(option => $"{option.Key} {option.Value}".TrimEnd())]),
        };
        string[] all = grid.Period is null ? [.. notes] : [$"The record: {grid.Period}.", .. notes];
        if (all.Length > 0)
        {
            attributes[MapSet.NotesAttribute] = string.Join('\n', all.Select(note => Markup.Printable(note)));
        }

        var text = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(text, JsonResultWriter.Style(lines: true)))
        {
            json.WriteStartObject();
            json.WriteNumber("schema", JsonResultWriter.Schema);
            JsonEntries.Write(json, run);
            json.WriteEndObject();
        }

        attributes[MapSet.RunAttribute] = Encoding.UTF8.GetString(text.WrittenSpan);
        return attributes;
    }

    public static RunInfo? Run(MapSet maps)
    {
        using var document = JsonDocument.Parse(maps.Text(MapSet.RunAttribute) ?? "{}");
        return SavedEntries.Run(new SavedValue(document.RootElement, "")["run"]);
    }
}
