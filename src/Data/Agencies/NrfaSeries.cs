namespace Tailfit.Data;

/// <summary>
/// The time series of the UK National River Flow Archive as CSV. Lines such as "station,id,99001" stand above rows of a date, a
/// value and perhaps a flag. There is no header.
/// </summary>
internal static class NrfaSeries
{
    /// <summary>The delimiter, if the head is that of one of these files. Their details would mislead the usual search.</summary>
    public static char? DelimiterOf(string head) =>
        head.Contains("dataType,units,", StringComparison.Ordinal) && head.Contains("station,id,", StringComparison.Ordinal)
            ? ',' : null;

    /// <summary>The table with the archive's own layout, if it is one of these files; otherwise as it is.</summary>
    public static Table Adapt(Table table) => table.Layout.Preamble.Any(row => row[0] == "dataType") ? Rebuild(table) : table;

    private static Table Rebuild(Table table)
    {
        Layout found = table.Layout;
        List<Row> rows = [.. found.Preamble, .. found.Head];
        string? Detail(string subject, string key) => rows.Find(row => row[0] == subject && row[1] == key)?[2];
        if (Detail("station", "id") is not { } station)
        {
            return table;
        }

        int first =
            rows.FindIndex(row => !row.IsComment && row.HasValue && !Words.IsIn(row[0], "|file|database|station|datatype|data|"));
        List<Row> data = first < 0 ? [] : rows[first..];
        var layout = new Layout(found.Delimiter, ["date", "value", "flag"], data)
        {
            FirstLine = data.Count > 0 ? data[0].Line : 0,
            UsualCount = Math.Min(found.UsualCount, 3),
        };
        var flags = new CodeBook(new("M", SeriesBuilder.NoValue, Effect.Missing), Code.Kept("E", "an estimated value", "flag E"));
        var codes = new ColumnCodes { Unit = Detail("dataType", "units"), Qualifiers = [new(2, flags)] };
        return table with
        {
            Layout = layout,
            Convention = new() { Column = "value", Station = station, Time = ["date"], UsesPoint = true, CodesOf = _ => codes },
        };
    }
}
