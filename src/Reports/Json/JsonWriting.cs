using System.Buffers;
using System.Text.Json;

namespace Tailfit.Reports;

/// <summary>Writes the values that results are made of. A number that is absent or not finite becomes null.</summary>
internal static class JsonWriting
{
    /// <summary>Ends a line after a whole value. The writer is then ready for another.</summary>
    public static void EndLine(this Utf8JsonWriter json, IBufferWriter<byte> output)
    {
        json.Flush();
        output.Write("\n"u8);
        json.Reset();
    }

    /// <summary>Passes the pending bytes on, once there are enough for one write.</summary>
    public static void Drain(this ArrayBufferWriter<byte> pending, Stream destination)
    {
        if (pending.WrittenCount > 1 << 16)
        {
            destination.Write(pending.WrittenSpan);
            pending.ResetWrittenCount();
        }
    }

    public static void Number(this Utf8JsonWriter json, string key, double? value)
    {
        json.WritePropertyName(key);
        json.Number(value ?? double.NaN);
    }

    public static void Figures(this Utf8JsonWriter json, params IEnumerable<(string Key, double Value)> figures)
    {
        foreach ((string key, double value) in figures)
        {
            json.Number(key, value);
        }
    }

    public static void Flag(this Utf8JsonWriter json, string key, bool? value)
    {
        if (value is { } known)
        {
            json.WriteBoolean(key, known);
        }
        else
        {
            json.WriteNull(key);
        }
    }

    public static void Range(this Utf8JsonWriter json, string key, Interval? range)
    {
        if (range is not { } ends)
        {
            json.WriteNull(key);
            return;
        }

        json.WriteStartArray(key);
        json.Number(ends.Lower);
        json.Number(ends.Upper);
        json.WriteEndArray();
    }

    public static void Numbers(this Utf8JsonWriter json, string key, IEnumerable<double> values)
    {
        json.WritePropertyName(key);
        json.Numbers(values);
    }

    public static void Numbers(this Utf8JsonWriter json, IEnumerable<double> values)
    {
        json.WriteStartArray();
        foreach (double value in values)
        {
            json.Number(value);
            if (json.BytesPending > 1 << 16)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    public static void Numbers(this Utf8JsonWriter json, string key, IReadOnlyDictionary<string, double> values)
    {
        json.WriteStartObject(key);
        foreach ((string name, double value) in values)
        {
            json.Number(name, value);
        }

        json.WriteEndObject();
    }

    public static void Texts(this Utf8JsonWriter json, string key, IReadOnlyList<string> texts) =>
        json.List(key, texts, static (json, text) => json.WriteStringValue(text));

    public static void Texts(this Utf8JsonWriter json, string key, IReadOnlyDictionary<string, string> texts)
    {
        json.WriteStartObject(key);
        foreach ((string name, string text) in texts)
        {
            json.WriteString(name, text);
        }

        json.WriteEndObject();
    }

    public static void Objects<T>(this Utf8JsonWriter json, string key, IReadOnlyList<T> items, Action<T> properties) =>
        json.List(key, items, (json, item) =>
        {
            json.WriteStartObject();
            properties(item);
            json.WriteEndObject();
        });

    public static void List<T>(this Utf8JsonWriter json, string key, IReadOnlyList<T>? items, Action<Utf8JsonWriter, T> write)
    {
        if (items is null)
        {
            json.WriteNull(key);
            return;
        }

        json.WriteStartArray(key);
        for (int i = 0; i < items.Count; i++)
        {
            write(json, items[i]);
        }

        json.WriteEndArray();
    }

    private static void Number(this Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumberValue(value);
        }
        else
        {
            json.WriteNullValue();
        }
    }
}
