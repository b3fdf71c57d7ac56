namespace Tailfit.Data;

/// <summary>A file of any built-in format, seen as named columns and rows.</summary>
/// <param name="Layout">The names, and the first rows of data.</param>
/// <param name="Rows">All rows, those above the data included.</param>
internal sealed record Table(Layout Layout, RowCursor Rows)
{
    /// <summary>The number of rows from which a table's layout and the nature of its columns are judged.</summary>
    public const int HeadRows = 1000;

    /// <summary>The number of a sheet's cells from which they are judged, if its rows are long.</summary>
    public const int HeadCells = 200_000;

    public Convention Convention { get; init; } = Convention.Of(Layout);

    /// <summary>The day from which a date that is given as a plain number is counted.</summary>
    public DateTime Epoch { get; init; } = Dates.Epoch1900;

    /// <summary>A table whose columns its format fixes.</summary>
    public static Table Fixed(string[] names, List<Row> rows) =>
        new(new Layout(Delimiters.Fixed, names, [.. rows.Take(HeadRows)]), new ListedRows(rows));
}

/// <summary>The values of a layout's delimiter that are not a plain separating character.</summary>
internal static class Delimiters
{
    /// <summary>One cell a line.</summary>
    public const char None = '\n';

    /// <summary>Any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    /// <summary>Fields that have places of their own in an agency's format.</summary>
    public const char Fixed = '\0';

    /// <summary>The cells of a workbook.</summary>
    public const char Sheet = '\u0001';
}
