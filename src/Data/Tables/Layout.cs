namespace Tailfit.Data;

/// <summary>Where a table's data start, and what its columns are called.</summary>
/// <param name="Delimiter">What separates the cells.</param>
/// <param name="Names">One name for each column; empty where the file gives none.</param>
/// <param name="Head">The first rows of data, without empty rows and comments.</param>
internal sealed record Layout(char Delimiter, string[] Names, List<Row> Head)
{
    public bool HasHeader { get; } = Array.Exists(Names, name => name.Length > 0);

    /// <summary>The line of the column names, or 0.</summary>
    public long HeaderLine { get; init; }

    /// <summary>Whether the header has just as many cells as the rows, which speaks for the delimiter.</summary>
    public bool HeaderFits { get; init; }

    public Row? Units { get; init; }

    /// <summary>The first line after the header and its units, or the first of the data if there is no header.</summary>
    public long FirstLine { get; init; }

    /// <summary>The number of cells that most rows have.</summary>
    public int UsualCount { get; init; } = Names.Length;

    /// <summary>Whether rows that start with # are data, as where specimens are called #1, #2 and so on.</summary>
    public bool HashIsData { get; init; }

    /// <summary>The titles and comments above the data.</summary>
    public IReadOnlyList<Row> Preamble { get; init; } = [];

    /// <summary>Remarks on the whole file.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The columns that play a part, once that is decided.</summary>
    public HashSet<int> Used { get; } = [];

    /// <summary>Whether each cell has a place of its own, so that none can have moved.</summary>
    public bool HasFixedCells => Delimiter is Delimiters.Fixed or Delimiters.Sheet;

    private HashSet<string> Repeated
    {
        get
        {
            HashSet<string> seen = [];
            return field ??= [.. Names.Where(name => !seen.Add(name))];
        }
    }

    /// <summary>A column's name for results and messages, with its position if the name does not identify it.</summary>
    public string Label(int column) =>
        Names[column].Length == 0 ? (Names.Length == 1 ? "value" : $"column {column + 1}")
        : !Repeated.Contains(Names[column]) ? Names[column]
        : $"{Names[column]} (column {column + 1})";

    /// <summary>
    /// The position of the first column with a name, or −1. Letter case does not count, and a space may stand for _.
    /// </summary>
    public int IndexOf(string name)
    {
        for (int column = 0; column < Names.Length; column++)
        {
            if (Names[column].Length == name.Length
                && Names[column].Replace(' ', '_').Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return column;
            }
        }

        return -1;
    }

    /// <summary>The file's own spellings of those of these names that it has.</summary>
    public string[] Spellings(params string[] names) =>
        [.. names.Select(IndexOf).Where(column => column >= 0).Select(column => Names[column])];

    /// <summary>The file's own spelling of a name, or null.</summary>
    public string? Spelling(string name) => IndexOf(name) is >= 0 and int column ? Names[column] : null;

    /// <summary>The first line above the data that has this text in it, or null.</summary>
    public string? Comment(string part) => Preamble.Select(row => string.Join(' ', row.Cells))
        .FirstOrDefault(line => line.Contains(part, StringComparison.OrdinalIgnoreCase));

    public string List(IEnumerable<int> columns) => Join(columns.Take(21).Select(Label));

    public string ListAll() => List(Enumerable.Range(0, Names.Length));

    public string? UnitOf(int column) =>
        (Units?[column] is ['(' or '[', .., ')' or ']'] bracketed ? bracketed[1..^1].Trim() : Units?[column]) is { } unit
        && unit.Trim('-', '=', '_', ':').Length > 0 && !Words.IsColumnWidth(unit) ? unit : null;

    /// <summary>A list for a message, cut off after twenty items.</summary>
    public static string Join(IEnumerable<string> items)
    {
        string[] first = [.. items.Take(21)];
        return string.Join(", ", first.Take(20)) + (first.Length > 20 ? " and more" : "");
    }
}
