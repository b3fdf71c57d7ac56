using System.Runtime.InteropServices;
using System.Text.Json;

namespace Tailfit.Host;

/// <summary>A value in a study spec, with the path that names it in messages.</summary>
internal sealed record SpecField(JsonElement Json, string Path)
{
    public bool IsText => Json.ValueKind == JsonValueKind.String;

    /// <summary>The number of <see cref="Items"/>.</summary>
    public int Count => Json.ValueKind == JsonValueKind.Array ? Json.GetArrayLength() : 1;

    public SpecField? this[string key] =>
        Json.TryGetProperty(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? new(value, PathOf(key)) : null;

    public InputException Error(string problem) => new($"In the study spec, {(Path.Length == 0 ? "the top level" : $"'{Path}'")} {problem}");

    public SpecField Required(string key) => this[key] ?? throw Missing(key);

    public InputException Missing(string key) => new SpecField(Json, PathOf(key)).Error("is missing.");

    /// <summary>This object, after checking that it has no other keys, since a misspelt one would be ignored in silence.</summary>
    public SpecField WithKeys(params string[] keys) => Members().FirstOrDefault(member => !keys.Contains(member.Key)).Value is { } unknown
        ? throw unknown.Error($"is not a known field. The fields here are: {string.Join(", ", keys)}.")
        : this;

    public OrderedDictionary<string, SpecField> Members()
    {
        var members = new OrderedDictionary<string, SpecField>();
        foreach (JsonProperty member in Expect(JsonValueKind.Object, "an object").EnumerateObject())
        {
            string name = Decode(() => member.Name, "has a field whose name holds");
            var field = new SpecField(member.Value, PathOf(name));
            _ = members.Count < StudyLimits.MostItems ? true : throw Error($"has more than {StudyLimits.MostItems} fields.");
            _ = members.TryAdd(name, field) ? true : throw field.Error("is given twice.");
        }

        return members;
    }

    /// <summary>The items of a list; a single value counts as a list of one.</summary>
    public SpecField[] Items(bool mayBeEmpty = false) => Json.ValueKind != JsonValueKind.Array ? [this]
        : Json.GetArrayLength() == 0 && !mayBeEmpty ? throw Error("is an empty list.")
        : Count > StudyLimits.MostItems ? throw Error($"has {Count} items, and the limit is {StudyLimits.MostItems}.")
        : [.. Json.EnumerateArray().Select((item, index) => new SpecField(item, $"{Path}[{index}]"))];

    public string Word() => Expect(JsonValueKind.String, "text").GetString()!;

    /// <summary>Refuses text anywhere within this value that is not Unicode, also where no cell would read it.</summary>
    public void RequireText()
    {
        if (IsText)
        {
            Decode(() => Json.GetString()!, "holds");
        }
        else if (Json.ValueKind is JsonValueKind.Object or JsonValueKind.Array && JsonMarshal.GetRawUtf8Value(Json).IndexOf("\\u"u8) >= 0)
        {
            Array.ForEach(Json.ValueKind == JsonValueKind.Array ? Items() : [.. Members().Values], inner => inner.RequireText());
        }
    }

    public bool Switch() => Json.ValueKind == JsonValueKind.True || Expect(JsonValueKind.False, "true or false").GetBoolean();

    public double Number() =>
        Expect(JsonValueKind.Number, "a number").TryGetDouble(out double number) && double.IsFinite(number) ? number : throw Error("is too large.");

    public double Share() => Number() is > 0 and < 1 and var share ? share : throw Error($"must lie strictly between 0 and 1, and is {Json}.");

    public long Whole(long least, long most = int.MaxValue) => Json.ValueKind == JsonValueKind.Number && Json.TryGetDecimal(out decimal number)
        && decimal.IsInteger(number) && number >= least && number <= most
            ? (long)number
            : throw Error($"must be a whole number from {least} to {most}, and is {Json.GetRawText()}.");

    public T Choice<T>()
        where T : struct, Enum
    {
        string[] spellings = Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.KebabCaseLower.ConvertName);
        return Array.IndexOf(spellings, Word()) is >= 0 and int index
            ? Enum.GetValues<T>()[index]
            : throw Error($"is '{Word()}', which is not one of {string.Join(", ", spellings)}.");
    }

    /// <summary>Runs a look-up or check, and puts this field's name on its complaint.</summary>
    public T Resolve<T>(Func<T> resolve)
    {
        try
        {
            return resolve();
        }
        catch (InputException exception) when (!exception.Message.StartsWith("In the study spec", StringComparison.Ordinal))
        {
            throw Error($"cannot be used. {exception.Message}");
        }
    }

    private string Decode(Func<string> read, string holds)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw Error($"{holds} half of a surrogate pair, an escape from \\uD800 to \\uDFFF without its partner. Write the character itself.");
        }
    }

    private string PathOf(string key) => Path.Length == 0 ? key : $"{Path}.{key}";

    private JsonElement Expect(JsonValueKind kind, string description) => Json.ValueKind == kind
        ? Json
        : throw Error($"must be {description}, and is {(Json.GetRawText() is { Length: < 40 } text ? text : "something else")}.");
}
