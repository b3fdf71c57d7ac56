using System.Text.Json;

namespace Tailfit.Reports;

/// <summary>A value in a saved result, with the path that names it in a message. A missing key reads as null.</summary>
internal readonly struct SavedValue(JsonElement element, string path)
{
    public bool IsNull => element.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null;

    public SavedValue this[string key] => Child(key, Object().TryGetProperty(key, out JsonElement value) ? value : default);

    public string Text() => element.ValueKind == JsonValueKind.String ? element.GetString()! : throw Wrong("text");

    public string? OptionalText() => IsNull ? null : Text();

    public double? OptionalNumber() => IsNull ? null
        : element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out double value) && double.IsFinite(value) ? value
        : throw Wrong("a finite number or null");

    public double Number() => OptionalNumber() ?? double.NaN;

    public long Whole(long least = 0, long most = long.MaxValue) =>
        element.ValueKind == JsonValueKind.Number && element.TryGetInt64(out long value) && value >= least && value <= most
            ? value
            : throw Wrong(least < 0 ? "a whole number" : FormattableString.Invariant($"a whole number from {least}"));

    public int? OptionalCount() => IsNull ? null : (int)Whole(0, int.MaxValue);

    public bool? Flag() => IsNull ? null
        : element.ValueKind is JsonValueKind.True or JsonValueKind.False ? element.GetBoolean()
        : throw Wrong("true, false or null");

    /// <summary>The position of this text among the words.</summary>
    public int Choice(string[] words) =>
        element.ValueKind == JsonValueKind.String && Array.IndexOf(words, element.GetString()) is >= 0 and var position
            ? position
            : throw Wrong("one of " + string.Join(", ", words));

    public Interval Range() => List(end => end.OptionalNumber()) is [var lower, var upper]
        ? new Interval(lower ?? double.NegativeInfinity, upper ?? double.PositiveInfinity)
        : throw Wrong("a list of a lower and an upper end");

    public T[] List<T>(Func<SavedValue, T> read)
    {
        if (element.ValueKind != JsonValueKind.Array)
        {
            return IsNull ? [] : throw Wrong("a list");
        }

        var items = new T[element.GetArrayLength()];
        int i = 0;
        foreach (JsonElement item in element.EnumerateArray())
        {
            items[i] = read(new SavedValue(item, FormattableString.Invariant($"{path}[{i}]")));
            i++;
        }

        return items;
    }

    public OrderedDictionary<string, T> Map<T>(Func<SavedValue, T> read)
    {
        var map = new OrderedDictionary<string, T>();
        if (IsNull)
        {
            return map;
        }

        foreach (JsonProperty property in Object().EnumerateObject())
        {
            if (!map.TryAdd(property.Name, read(Child(property.Name, property.Value))))
            {
                throw new InputException($"In the saved result, {path} gives '{property.Name}' twice. Keep one of the two.");
            }
        }

        return map;
    }

    private JsonElement Object() => element.ValueKind == JsonValueKind.Object ? element : throw Wrong("an object");

    private SavedValue Child(string key, JsonElement value) => new(value, path.Length == 0 ? key : $"{path}.{key}");

    private InputException Wrong(string expected)
    {
        string found = element.ValueKind switch
        {
            JsonValueKind.Undefined => "is missing",
            JsonValueKind.Object => "is an object",
            JsonValueKind.Array => "is a list of " + Abstractions.Text.Count(element.GetArrayLength(), "item"),
            _ => "is " + (element.GetRawText() is { Length: > 40 } text ? text[..40] + "…" : element.GetRawText()),
        };
        return new InputException(
            $"In the saved result, {(path.Length == 0 ? "the top level" : path)} {found}; it must be {expected}.");
    }
}
