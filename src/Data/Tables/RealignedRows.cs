namespace Tailfit.Data;

/// <summary>
/// The rows of files that were joined though their columns differ, as an agency's do from year to year. After each later header,
/// the cells are matched by name to the columns of the first. A column that a part lacks is empty there.
/// </summary>
internal sealed class RealignedRows(RowCursor rows, Layout layout, Func<string, string> lastingName) : RowCursor
{
    private readonly string[] names = Array.ConvertAll(layout.Names, name => lastingName(name.TrimStart('#')));
    private readonly LineTally changes =
        new("The columns change at {lines}, and were matched by name to those of the first header.");
    private int[]? places;
    private int width;
    private long headerLine;
    private bool isComment;

    public override ReadOnlySpan<char> this[int column] => rows[PlaceOf(column)];

    public override bool IsStoredNumber(int column) => rows.IsStoredNumber(PlaceOf(column));

    public override bool MoveNext()
    {
        while (rows.MoveNext())
        {
            (Line, Count, isComment) = (rows.Line, rows.Count, Row.IsCommentStart(rows.Trimmed(0)));
            if (Line < layout.FirstLine || !(TakeHeader() || IsBelowHeader()))
            {
                Count = places is null || isComment || rows.IsEmptyFrom(0) ? Count : CheckedCount();
                return true;
            }
        }

        layout.Notes.AddRange(changes.Count > 0 ? [changes.Sentence] : []);
        return false;
    }

    public override void Dispose() => rows.Dispose();

    private int PlaceOf(int column) =>
        places is null || isComment ? column : column < places.Length && places[column] >= 0 ? places[column] : int.MaxValue;

    private string NameAt(int column) => lastingName(Cell.Clean(rows[column]).TrimStart('#'));

    private bool TakeHeader()
    {
        if (!rows.Trimmed(1).SequenceEqual(layout.Names[1]) || NameAt(0) != names[0])
        {
            return false;
        }

        Limits.CheckColumns(rows.Count, Line);
        string[] own = [.. Enumerable.Range(0, rows.Count).Select(NameAt)];
        int[]? found = own.SequenceEqual(names) ? null : Array.ConvertAll(names, name => Array.IndexOf(own, name));
        if (!(found ?? []).SequenceEqual(places ?? []))
        {
            changes.Add(Line);
        }

        (places, width, headerLine) = (found, rows.Count, Line);
        return true;
    }

    // The units, or an RDB file's column widths.
    private bool IsBelowHeader() =>
        Line == headerLine + 1 && (rows.Trimmed(0) is "#yr" || Words.IsColumnWidth(Cell.Clean(rows[0])));

    private int CheckedCount() => rows.IsEmptyFrom(width) && (rows.Count >= width || layout.Delimiter != Delimiters.Spaces)
        ? names.Length
        : throw new InputException($"Line {Line} has {Text.Count(rows.Count, "cell")}, but its header on line {headerLine} has "
            + $"{width}. Correct it, or remove it.");
}
