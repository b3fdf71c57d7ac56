using System.Text;

namespace Tailfit.Reports;

/// <summary>A table as readers see it, wherever it is shown. Its cells keep their numbers, for outputs that can hold them.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="Headings">Those of its columns; none if the first cell of each row names the second.</param>
/// <param name="Rows">The cells.</param>
internal sealed record DisplayTable(string Title, IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<Datum>> Rows)
{
    private const int Digits = 5;

    public bool IsDetail { get; init; }

    /// <summary>What tables of one kind are called, whatever their titles say of one result.</summary>
    public string Kind { get => field ?? Title; init; }

    /// <summary>A table with a row for each item. A row names its own cells, and is empty under a heading that it does not name.</summary>
    public static DisplayTable Of<T>(string title, IEnumerable<T> items, Func<T, (string Heading, Datum Cell)[]> row)
    {
        List<(string Heading, Datum Cell)[]> rows = [.. items.Select(row)];
        List<string> headings = rows.Count == 0 ? [] : [.. rows[0].Select(own => own.Heading)];
        if (rows.TrueForAll(cells => cells.Select(own => own.Heading).SequenceEqual(headings)))
        {
            return new(title, headings, rows.ConvertAll(cells => Array.ConvertAll(cells, own => own.Cell)));
        }

        headings = [.. rows.SelectMany(cells => cells).Select(own => own.Heading).Distinct()];
        return new(title, headings, rows.ConvertAll(cells => headings.ConvertAll(heading => Array.Find(cells, own => own.Heading == heading).Cell)));
    }

    /// <summary>A result's values, and then its tables. Those that are empty are left out.</summary>
    public static IEnumerable<DisplayTable> Of(ProcedureResult result)
    {
        string Label(string key) => result.Labels.GetValueOrDefault(key) ?? SpellOut(key);
        var values = new DisplayTable("Values", [], [.. result.Values.Select(pair => new[] { Label(pair.Key), pair.Value })]);
        DisplayTable Shown(ResultTable table) => new(table.Title ?? SpellOut(table.Name), [.. table.Columns.Select(Label)], table.Rows)
        {
            IsDetail = table.IsDetail,
            Kind = SpellOut(table.Name),
        };
        return result.Tables.Select(Shown).Prepend(values).Where(table => table.Rows.Count > 0);
    }

    /// <summary>A cell as plain text.</summary>
    public static string Spelling(Datum cell) => cell switch
    {
        { Text: { } text } => text,
        { Truth: { } truth } => truth ? "yes" : "no",

        // A probability close to 1 must not be shown as 1.
        { Number: > 0.999 and < 1 and var p } => Text.Number(p, Digits + (int)Math.Min(-Math.Log10(1 - p) - 2, 11)),
        { Number: { } number } => Text.Number(number, Digits),
        _ => "",
    };

    /// <summary>Whether a column holds numbers and no text, and so is set to the right.</summary>
    public bool IsNumeric(int column) => Rows.Any(row => row[column].Number is not null) && Rows.All(row => row[column].Text is null);

    /// <summary>This table without the columns that are empty in every row. Files keep those, so that their columns never vary.</summary>
    public DisplayTable WithoutEmptyColumns()
    {
        int[] kept = [.. Enumerable.Range(0, Headings.Count).Where(column => Rows.Any(row => Spelling(row[column]).Length > 0))];
        return kept.Length == Headings.Count || kept.Length == 0 ? this : this with
        {
            Headings = Array.ConvertAll(kept, column => Headings[column]),
            Rows = [.. Rows.Select(row => Array.ConvertAll(kept, column => row[column]))],
        };
    }

    /// <summary>This table with columns in front that say what all its rows belong to.</summary>
    public DisplayTable Under(params (string Heading, Datum Cell)[] keys)
    {
        Datum[] cells = Array.ConvertAll(keys, key => key.Cell);
        return this with { Headings = [.. keys.Select(key => key.Heading), .. Headings], Rows = [.. Rows.Select(row => (Datum[])[.. cells, .. row])] };
    }

    /// <summary>"stationSkew" is "Station skew". A symbol such as "t3" or "H1" keeps its case.</summary>
    public static string SpellOut(string key)
    {
        if (key.Length <= 2)
        {
            return key;
        }

        var words = new StringBuilder().Append(char.ToUpperInvariant(key[0]));
        for (int i = 1; i < key.Length; i++)
        {
            bool startsWord = char.IsUpper(key[i]) && char.IsLower(key[i - 1]);
            words.Append(startsWord ? " " : "").Append(startsWord && i + 1 < key.Length && char.IsLower(key[i + 1]) ? char.ToLowerInvariant(key[i]) : key[i]);
        }

        return words.ToString();
    }
}
