namespace Tailfit.Data;

/// <summary>Decides which rows are data, and counts the others by their reason.</summary>
internal sealed class RowFilter
{
    private readonly Layout layout;
    private readonly RowCursor rows;
    private readonly int valueColumn, labelColumn;
    private readonly bool labelIsKey, anyLength;
    private readonly List<Condition> conditions = [];
    private readonly string unselected = "";
    private readonly List<LineTally> tallies = [];
    private long lastSummaryLine = -1;

    public RowFilter(Table table, Plan plan, ReadOptions options)
        : this(table, plan.Values[0], plan.LabelColumn(), plan.Profile, options) => anyLength |= plan.PoolsAllCells;

    /// <summary>For columns that are read by name. The first column holds any labels of totals, unless it is the value column.</summary>
    public RowFilter(Table table, int valueColumn, ReadOptions options)
        : this(table, valueColumn, valueColumn == 0 ? -1 : 0, column => new ColumnProfile(table.Layout, column, options), options)
    {
    }

    private RowFilter(Table table, int valueColumn, int labelColumn, Func<int, ColumnProfile> profile, ReadOptions options)
    {
        (layout, rows, this.valueColumn, this.labelColumn) = (table.Layout, table.Rows, valueColumn, labelColumn);
        labelIsKey = labelColumn >= 0 && profile(labelColumn).Kind != CellKind.Text;
        anyLength = layout.HasFixedCells;
        foreach ((string name, string cell) in options.Where)
        {
            int column = ColumnNames.Find(layout, name, "--where");
            if (conditions.Find(other => other.Column == column) is not { } condition)
            {
                conditions.Add(condition = new Condition(column));
            }

            condition.Allow(Cell.Clean(cell), profile(column));
            unselected = "Left out {rows} that --where does not select ({lines}).";
        }

        Selects = conditions.Count > 0 || labelColumn >= 0;
    }

    /// <summary>Whether <see cref="IsSelected"/> can be false.</summary>
    public bool Selects { get; }

    public bool HasConditions => conditions.Count > 0;

    /// <summary>The column in which a row of totals would have its label, or −1.</summary>
    public int LabelColumn => labelColumn;

    public IEnumerable<string> Notes => tallies.Select(tally => tally.Sentence);

    /// <summary>Why no row was selected, if there are conditions.</summary>
    public string? NothingSelected =>
        conditions.Count == 0 ? null : "No row matches --where. " + string.Join(' ', conditions.Select(
        condition => $"{layout.Label(condition.Column)} has: {Layout.Join(layout.Head.Select(row => row[condition.Column]).Distinct())}."));

    /// <summary>Whether a row that is not empty, but unusual in some way, is data all the same.</summary>
    /// <exception cref="InputException">Its cells cannot be matched to the columns.</exception>
    public bool IsData()
    {
        ReadOnlySpan<char> first = rows.Trimmed(0);
        if (Row.IsCommentStart(first) && !(layout.HashIsData && first is ['#', not ' ', ..]))
        {
            return first[0] != '`' && Drop("Left out {rows} marked as a comment ({lines}).");
        }

        if (layout.HasHeader && layout.Delimiter != Delimiters.Fixed && StartsOtherTable())
        {
            throw new InputException($"Line {rows.Line} is a header with other columns than the first. Give all parts of the "
                + $"file the same columns, or read them apart: --skip {rows.Line - 1} starts at this one.");
        }

        if (layout.HasHeader && (Repeats(layout.Names) || (layout.Units is { } units && Repeats(units.Cells))))
        {
            return Drop("Left out {rows} repeating the header ({lines}).");
        }

        Limits.CheckColumns(rows.Count, rows.Line);
        return rows.Count == layout.UsualCount && rows.Count <= layout.Names.Length || anyLength || HasUsableLength(first);
    }

    public bool IsSelected()
    {
        foreach (Condition condition in conditions)
        {
            if (!condition.Holds(rows.Trimmed(condition.Column)))
            {
                return Drop(unselected);
            }
        }

        return labelColumn < 0 || rows.Trimmed(labelColumn) is not [>= 'A', ..] label || IsMeasurement(label);
    }

    // Summaries come in a block, and no list knows all their names. So one that is known speaks for the rows after it.
    private bool IsMeasurement(ReadOnlySpan<char> label)
    {
        bool followsSummary = rows.Line == lastSummaryLine + 1;
        bool standsOut = labelIsKey && !Words.IsMissing(label) && Cell.KindOf(Cell.Clean(label)) == CellKind.Text;
        if (Words.IsSummary(label) || (standsOut && followsSummary) || ((standsOut || followsSummary) && Words.MayBeSummary(label)))
        {
            lastSummaryLine = rows.Line;
            return Drop("Left out {rows} labelled as a total or other summary ({lines}).");
        }

        if (standsOut || (followsSummary && !labelIsKey))
        {
            LineTally.Add(tallies, "Kept {rows} that may be no measurement, to judge by its label and place ({lines}). "
                + "Remove any that is a summary or a limit.", rows.Line);
        }

        return true;
    }

    private bool HasUsableLength(ReadOnlySpan<char> first)
    {
        int width = layout.Names.Length;
        if (rows.Count == 1 && width > 1 && valueColumn > 0 && Cell.KindOf(Cell.Clean(first)) == CellKind.Text
            && !first.ContainsAny(";\t|"))
        {
            return Drop("Left out {rows} of text without cells ({lines}).");
        }

        bool shifted = layout.Delimiter == Delimiters.Spaces || (rows.Count == 1 && first.ContainsAny(";\t|"));
        if (!rows.IsEmptyFrom(width) || (shifted && rows.Count < width))
        {
            throw new InputException(
                $"Line {rows.Line} has {Text.Count(rows.Count, "cell")}, but the table has {Text.Count(width, "column")}. "
                + (layout.Delimiter == Delimiters.Spaces
                    ? "Between spaces, write NA for an empty cell and put text with spaces in quotes."
                    : "Put quotes around a cell that has the delimiter in it, or name another delimiter with --delimiter."));
        }

        if (rows.Count != layout.UsualCount && rows.Count != width)
        {
            LineTally.Add(tallies,
                "Found {rows} with more or fewer cells than the rest ({lines}). Check that no cell has moved.", rows.Line);
        }

        return true;
    }

    // Nearly every row has a number or nothing in the value column, and costs no more than this look.
    private bool StartsOtherTable() =>
        rows.Trimmed(valueColumn) is [>= 'A', ..] cell && !Words.IsMissing(cell) && rows.Count <= Limits.Columns && IsOtherHeader();

    private bool IsOtherHeader()
    {
        var row = new Row(rows.Line, [.. Enumerable.Range(0, rows.Count).Select(column => Cell.Clean(rows[column]))]);
        return HeadShape.IsLikeHeader(row, layout.Names)
            && Enumerable.Range(0, layout.Names.Length).Any(column => layout.Names[column] is [_, ..] name && row[column] != name);
    }

    private bool Repeats(string[] cells) =>
        valueColumn < cells.Length && rows.Trimmed(valueColumn) is var cell && cell.SequenceEqual(cells[valueColumn])
        && Cell.KindOf(cells[valueColumn]) == CellKind.Text && rows.Trimmed(0).SequenceEqual(cells[0]);

    private bool Drop(string remark)
    {
        LineTally.Add(tallies, remark, rows.Line);
        return false;
    }

    /// <summary>The cells that one column may have. Letter case counts only if the wanted spelling is seen to occur.</summary>
    private sealed class Condition(int column)
    {
        private readonly List<Wanted> allowed = [];

        public int Column => column;

        public void Allow(string cell, ColumnProfile profile) => allowed.Add(new Wanted(
            cell,
            profile.Has(cell) ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase,
            profile.Kind == CellKind.Number && cell.Length <= 15 && Numbers.TryParse(cell, '.', out double number) ? number
                : double.NaN));

        public bool Holds(ReadOnlySpan<char> cell)
        {
            cell = Cell.IsClean(cell) ? cell : Cell.Clean(cell);
            foreach (Wanted wanted in allowed)
            {
                if (cell.Equals(wanted.Text, wanted.Comparison)
                    || (!double.IsNaN(wanted.Number) && Numbers.TryParseEither(cell, out double number) && number == wanted.Number))
                {
                    return true;
                }
            }

            return false;
        }

        private sealed record Wanted(string Text, StringComparison Comparison, double Number);
    }
}
