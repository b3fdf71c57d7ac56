using System.Globalization;

namespace Tailfit.Data;

/// <summary>Finds the columns that options name.</summary>
internal static class ColumnNames
{
    /// <summary>The position of the one column with this name or number.</summary>
    public static int Find(Layout layout, string name, string option)
    {
        List<int> found = Matches(layout, name);
        if (found.Count > 1)
        {
            throw new InputException($"{option} {Cell.Quote(name)} fits {found.Count} columns: {layout.List(found)}. "
                + $"Give the position, as in {option} {found[0] + 1}.");
        }

        return found.Count == 1 ? found[0] : throw new InputException($"There is no column {Cell.Quote(name)} for {option}. "
            + (layout.HasHeader ? $"The columns are: {layout.ListAll()}."
                : $"No header was found, so give a position from 1 to {layout.Names.Length}."));
    }

    /// <summary>The positions for names and comma lists of names. A column whose own name has a comma wins over the list.</summary>
    public static List<int> FindAll(Layout layout, IReadOnlyList<string> names, string option)
    {
        List<int> columns = [];
        foreach (string entry in names)
        {
            foreach (string name in Matches(layout, entry).Count > 0 ? [entry] : entry.Split(','))
            {
                int column = Find(layout, name, option);
                columns.Add(columns.Contains(column) ? throw new InputException($"{option} names {layout.Label(column)} twice.")
                    : column);
            }
        }

        return columns;
    }

    public static bool Exists(Layout layout, string name) => Matches(layout, name).Count > 0;

    /// <summary>How to name a column on a command line: by its name if that is one word and unique, else by position.</summary>
    public static string Argument(Layout layout, int column) =>
        layout.Label(column) is var label && label.All(letter => char.IsLetterOrDigit(letter) || letter == '_') ? label
            : $"{column + 1}";

    /// <summary>"Load (kN)" without its unit.</summary>
    public static string WithoutUnit(string name) =>
        name is [.., ')' or ']'] && name.AsSpan().LastIndexOfAny('(', '[') is > 0 and var start ? name[..start].TrimEnd() : name;

    // From the strictest comparison to the loosest, so that MM and mm stay two columns.
    private static List<int> Matches(Layout layout, string written)
    {
        string name = Cell.Clean(written);
        List<int> found = [];
        for (int looseness = 0; looseness < 3 && found.Count == 0 && name.Length > 0; looseness++)
        {
            for (int column = 0; column < layout.Names.Length; column++)
            {
                string own = layout.Names[column];
                if (looseness == 0 ? own == name
                    : Squeeze(looseness == 1 ? own : WithoutUnit(own)).Equals(Squeeze(name), StringComparison.OrdinalIgnoreCase))
                {
                    found.Add(column);
                }
            }
        }

        ReadOnlySpan<char> digits = name.StartsWith("column ", StringComparison.Ordinal) ? name.AsSpan(7) : name;
        return found.Count > 0 ? found
            : int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int position) && position >= 1
                && position <= layout.Names.Length
                ? [position - 1]
            : layout.Names is [""] && name == "value" ? [0]
            : [];
    }

    private static string Squeeze(string name) => name.Replace(" ", "").Replace("_", "");
}
