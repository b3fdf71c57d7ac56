using System.Globalization;

namespace Tailfit.Data;

/// <summary>The annual maxima (.AM) of the UK National River Flow Archive: sections in brackets, each closed by [END].</summary>
internal sealed class Nrfa
{
    // The water day starts at 09:00, so a peak earlier on the first day belongs to the year before.
    private const int WaterDayStart = 9 * 3600;

    private readonly List<Row> rows = [];
    private readonly HashSet<int> rejected = [];
    private readonly List<(Row Row, WrittenDate Date)> peaks = [];
    private string station = "flow";
    private int startMonth = 10;

    public static bool Recognizes(string head) =>
        head.Contains('[') && head.Contains("[STATION NUMBER]", StringComparison.OrdinalIgnoreCase);

    public static Table Open(TextContent text)
    {
        var file = new Nrfa();
        string section = "";
        long line = 0;
        foreach (string written in text.Lines())
        {
            line++;
            string entry = Cell.Clean(written);
            if (entry is ['[', .., ']'])
            {
                section = entry.ToUpperInvariant();
            }
            else if (entry.Length > 0)
            {
                file.Add(section, entry, line);
            }
        }

        file.CloseStation();
        if (file.rows.Count == 0 || section == "[AM VALUES]")
        {
            throw new InputException("This NRFA file has no annual maxima in an [AM Values] section closed by [END]. "
                + "Give the station's whole .AM file.");
        }

        var rejection = new Code("yes", "Left out {rows} in water years that the archive rejects ({lines}).", Effect.Rejected);
        var stages = new ColumnCodes { Sentinels = [-9999], Qualifiers = [new(4, new CodeBook(rejection, new("no")))] };
        ColumnCodes flows = stages with { Unit = "m3/s", Negative = new("", SeriesBuilder.NoValue, Effect.Missing) };
        return Table.Fixed(["station", "date", "flow", "stage", "rejected"], file.rows) with
        {
            Convention =
                new() { Column = "flow", By = "station", UsesPoint = true, CodesOf = column => column == 2 ? flows : stages },
        };
    }

    private void Add(string section, string entry, long line)
    {
        string[] cells = entry.Split(',', StringSplitOptions.TrimEntries);
        InputException Unlike(string example) => new($"Line {line}, {Cell.Quote(entry)}, should be like '{example}'. Correct it.");
        switch (section)
        {
            case "[STATION NUMBER]":
                CloseStation();
                station = entry;
                break;
            case "[AM DETAILS]" when cells[0].Equals("Year Type", StringComparison.OrdinalIgnoreCase):
                startMonth = Dates.MonthOf(cells[^1]) is > 0 and var month ? month
                    : entry.Contains("Calendar", StringComparison.OrdinalIgnoreCase) ? 1
                    : throw Unlike("Year Type,Water Year,Oct");
                break;
            case "[AM REJECTED]":
                rejected.UnionWith(int.TryParse(cells[0], CultureInfo.InvariantCulture, out int first)
                    && int.TryParse(cells[^1], CultureInfo.InvariantCulture, out int last) && first <= last && cells.Length <= 2
                    && Words.IsYear(first) && Words.IsYear(last)
                    ? Enumerable.Range(first, last - first + 1) : throw Unlike("1980,1982"));
                break;
            case "[AM VALUES]":
                peaks.Add(cells.Length is 2 or 3 && Dates.TryParse(cells[0], out WrittenDate date) && date.Year > 0
                    ? (new Row(line, cells), date.OrderIsOpen ? date with { Month = date.Day, Day = date.Month } : date)
                    : throw Unlike("25 Feb 1981, 10.5, 1.2"));
                break;
        }
    }

    // The archive names a water year for the year in which it starts.
    private void CloseStation()
    {
        foreach ((Row row, WrittenDate date) in peaks)
        {
            bool early = date.Month < startMonth
                || (date.Month == startMonth && date is { Day: 1, Second: > 0 and < WaterDayStart });
            int year = early ? date.Year - 1 : date.Year;
            rows.Add(new Row(row.Line, [station, row[0], row[1], row[2], rejected.Contains(year) ? "yes" : "no"]));
        }

        peaks.Clear();
        rejected.Clear();
    }
}
