using System.Globalization;
using System.Text;

namespace Tailfit.Reports;

/// <summary>Counts the cells that have each kind of note, warning or error, and keeps the first of each kind as an example.</summary>
internal sealed class RemarkTally
{
    // Sentences that begin with the same words, numbers aside, are of one kind.
    private const int TellingWords = 5;

    private readonly Dictionary<string, Remarks> kinds = [];

    /// <summary>The commonest kind first.</summary>
    public IEnumerable<Remarks> All => kinds.Count == 0 ? []
        : kinds.OrderByDescending(kind => kind.Value.Cells).ThenBy(kind => kind.Key, StringComparer.Ordinal).Select(kind => kind.Value);

    /// <summary>Adds what <see cref="Spelling"/> gave.</summary>
    /// <exception cref="FormatException">It is something else.</exception>
    public RemarkTally AddSpelt(string lines)
    {
        foreach (string line in lines.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] fields = line.Split('\t') is { Length: 3 } three ? three : throw new FormatException();
            Add(fields[1], fields[2], long.Parse(fields[0], CultureInfo.InvariantCulture));
        }

        return this;
    }

    public void Add(string cell, string sentence, long cells = 1)
    {
        string kind = KindOf(sentence.Replace(cell.Length > 0 ? cell : "\0", "", StringComparison.Ordinal));
        if (!kinds.TryGetValue(kind, out Remarks? known))
        {
            kinds[kind] = known = new(Markup.Printable(cell), Markup.Printable(sentence));
        }

        known.Cells += cells;
    }

    /// <summary>A line for each kind: the count, the example's cell and its sentence, with tabs between.</summary>
    public string Spelling() => string.Join('\n', All.Select(kind => $"{Spell.Whole(kind.Cells)}\t{kind.Cell}\t{kind.Sentence}"));

    private static string KindOf(string sentence)
    {
        var kind = new StringBuilder();
        for (int i = 0, words = 0; i < sentence.Length && words < TellingWords; i++)
        {
            bool endsWord = i + 1 == sentence.Length || !char.IsLetter(sentence[i + 1]);
            if (char.IsLetter(sentence[i]))
            {
                // "1 year" and "2 years" are of one kind too.
                kind.Append(endsWord && sentence[i] == 's' ? "" : sentence.AsSpan(i, 1)).Append(endsWord ? " " : "");
                words += endsWord ? 1 : 0;
            }
        }

        return kind.ToString();
    }

    internal sealed record Remarks(string Cell, string Sentence)
    {
        public long Cells { get; set; }
    }
}
