namespace Tailfit.Plugins.Hydrology;

/// <summary>A line of a .psf file: a keyword, its arguments, and any remark.</summary>
internal sealed record PsfLine(int Number, string Text, string[] Words)
{
    public string Keyword => Word(0);

    /// <summary>What a message about it starts with.</summary>
    public string Place => $"Line {Number} of the .psf file, '{string.Join(' ', Words)}'";

    /// <summary>The lines that are neither empty nor comments.</summary>
    public static PsfLine[] Of(IEnumerable<string> lines) =>
    [
        .. lines.Select(line => line.Trim().Trim('\x1A'))
            .Select((line, i) => new PsfLine(i + 1, line, line.Split('\'')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))
            .Where(line => line.Words.Length > 0),
    ];

    /// <summary>A word in upper case; empty past the end.</summary>
    public string Word(int index) => index < Words.Length ? Words[index].ToUpperInvariant() : "";

    /// <summary>All that follows the first words, such as a path with spaces or an apostrophe in it.</summary>
    public string After(int count)
    {
        string rest = Words.Take(count).Aggregate(Text, (left, word) => left[word.Length..].TrimStart());
        return rest.Split([" '", "\t'"], StringSplitOptions.None)[0].Trim().Trim('"', '\'');
    }

    /// <exception cref="InputException">The word is no number.</exception>
    public double Value(int index) => StationSettings.NumberOf(Word(index).Replace('D', 'E')) is var number and not double.NaN ? number
        : throw new InputException($"{Place}: word {index + 1} must be a number, with a point as its decimal mark.");

    /// <exception cref="InputException">The word is no number in the range.</exception>
    public double Value(int index, double lowest, double highest) => Value(index) is var number && number >= lowest && number <= highest ? number
        : throw new InputException($"{Place}: the value must be from {Abstractions.Text.Number(lowest)} to {Abstractions.Text.Number(highest)}.");
}
