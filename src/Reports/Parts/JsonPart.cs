using System.Text.Json;

namespace Tailfit.Reports;

/// <summary>Reads a part that was saved as JSON or JSON Lines, one series at a time, in memory that does not grow with their number.</summary>
internal sealed class JsonPart
{
    private readonly Stream input;
    private byte[] buffer = new byte[1 << 14];
    private int start, end;
    private bool isRead;
    private JsonReaderState state = new(new JsonReaderOptions { AllowMultipleValues = true });

    /// <exception cref="JsonException">It is not JSON.</exception>
    public JsonPart(Stream input)
    {
        this.input = input;
        Stamp = Next(JsonTokenType.StartObject) && Property("schema") is not null && Property("part") is { ValueKind: JsonValueKind.String } stamp
            ? PartStamp.Parse(stamp.GetString())
            : null;
    }

    /// <summary>Null if this is no part.</summary>
    public PartStamp? Stamp { get; }

    /// <summary>The run, once all series have been read.</summary>
    public RunInfo? Run { get; private set; }

    /// <exception cref="JsonException">The part is damaged or cut short.</exception>
    public IEnumerable<SeriesResult> Series()
    {
        // JSON has its series in the first value. JSON Lines has them between a first and a last value without any.
        Require(Next(JsonTokenType.PropertyName) && Next(JsonTokenType.StartArray));
        while (Value() is { } entry)
        {
            yield return SavedEntries.Series(new(entry, "series"));
        }

        JsonElement? run = Property("run");
        Require(run is null || Next(JsonTokenType.EndObject));
        while (run is null)
        {
            JsonElement line = Value() ?? throw new JsonException();
            run = line.ValueKind == JsonValueKind.Object && line.TryGetProperty("run", out JsonElement own) ? own : null;
            if (run is null)
            {
                yield return SavedEntries.Series(new(line, "series"));
            }
        }

        Run = SavedEntries.Run(new(run.Value, "run"));
        Require(Value() is null);
    }

    private static void Require(bool condition) => _ = condition ? true : throw new JsonException();

    private bool Next(JsonTokenType expected) => Take(whole: false).Token == expected;

    private JsonElement? Property(string name) => Take(whole: false) is (JsonTokenType.PropertyName, _, var found) && found == name ? Value() : null;

    // Null at the end of a list or of the file.
    private JsonElement? Value() => Take(whole: true).Value;

    private (JsonTokenType Token, JsonElement? Value, string? Name) Take(bool whole)
    {
        while (true)
        {
            var reader = new Utf8JsonReader(buffer.AsSpan(start, end - start), isRead, state);
            JsonElement? value = null;
            bool hasToken = reader.Read(), isValue = whole && reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject);
            JsonTokenType token = reader.TokenType;
            if (hasToken && (!isValue || JsonElement.TryParseValue(ref reader, out value)))
            {
                (start, state) = (start + (int)reader.BytesConsumed, reader.CurrentState);
                return (token, value, token == JsonTokenType.PropertyName && !isValue ? reader.GetString() : null);
            }

            if (isRead)
            {
                return default;
            }

            Refill();
        }
    }

    private void Refill()
    {
        byte[] larger = end - start > buffer.Length / 2 ? new byte[checked(2 * buffer.Length)] : buffer;
        Buffer.BlockCopy(buffer, start, larger, 0, end - start);
        (buffer, end, start) = (larger, end - start, 0);
        end += input.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
        isRead = end < buffer.Length;
    }
}
