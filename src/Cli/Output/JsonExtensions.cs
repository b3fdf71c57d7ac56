using System.Text.Json;

namespace Tailfit.Cli;

/// <summary>Writes the lists in the tool's smaller JSON results. A number that is not finite is null.</summary>
internal static class JsonExtensions
{
    public static void WriteFigures(this Utf8JsonWriter json, params IEnumerable<(string Name, double Value)> figures)
    {
        foreach ((string name, double value) in figures)
        {
            json.WritePropertyName(name);
            json.WriteFigure(value);
        }
    }

    public static void WriteNumbers(this Utf8JsonWriter json, string name, IEnumerable<double> values) => json.WriteList(name, values, json.WriteFigure);

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values) => json.WriteList(name, values, json.WriteStringValue);

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> properties) =>
        json.WriteList(name, items, item =>
        {
            json.WriteStartObject();
            properties(item);
            json.WriteEndObject();
        });

    private static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            write(item);
            if (json.BytesPending > 1 << 16)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    private static void WriteFigure(this Utf8JsonWriter json, double value)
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
