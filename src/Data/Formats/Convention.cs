namespace Tailfit.Data;

/// <summary>
/// Applies a row's codes to a value, which is in the format's usual column or in another, such as the stage. Returns how the
/// value counts, or null if it has been dealt with.
/// </summary>
internal delegate Status? CodeRule(ReadOnlySpan<char> codes, bool isUsualColumn, double value, long line, SeriesBuilder series);

/// <summary>What a publisher's format settles, so that the user need not. Options take precedence.</summary>
internal sealed record Convention
{
    /// <summary>The value column.</summary>
    public string? Column { get; init; }

    /// <summary>The unit of <see cref="Column"/>.</summary>
    public string? Unit { get; init; }

    /// <summary>The column of site numbers.</summary>
    public string? By { get; init; }

    public IReadOnlyList<string> Time { get; init; } = [];

    /// <summary>The column of codes that qualify a row.</summary>
    public string? Codes { get; init; }

    public CodeRule? Rule { get; init; }

    /// <summary>The number that stands for a missing value in the column of a given name; NaN for none.</summary>
    public Func<string, double> Sentinel { get; init; } = _ => double.NaN;

    /// <summary>Whether the format's decimal mark is known to be the point.</summary>
    public bool UsesPoint { get; init; }

    /// <summary>Recognizes the publishers of delimited text by their column names and comments.</summary>
    public static Convention Of(Layout layout)
    {
        if (ColumnNames.Exists(layout, "peak_va") && ColumnNames.Exists(layout, "site_no"))
        {
            return Usgs.Peaks with { Codes = ColumnNames.Exists(layout, "peak_cd") ? "peak_cd" : null };
        }

        if (layout.Names is ["YY" or "YYYY", "MM", "DD", "hh", _, ..] && layout.Names.Contains("WSPD"))
        {
            string time = layout.Names[4] == "mm" ? "1,2,3,4,5" : "1,2,3,4";
            return new() { Time = [time], Sentinel = BuoySentinel, UsesPoint = true };
        }

        return layout.Preamble.Any(row => row[0].Contains("GRDC")) && layout.Names is ["YYYY-MM-DD" or "YYYY-MM", ..]
            ? new() { Sentinel = _ => -999, UsesPoint = true }
            : new();
    }

    // NOAA's National Data Buoy Center fills a field with nines, so 99 is a missing speed but a real direction.
    private static double BuoySentinel(string column) => column switch
    {
        "WSPD" or "GST" or "WVHT" or "DPD" or "APD" or "VIS" or "TIDE" => 99,
        "WDIR" or "WD" or "MWD" or "ATMP" or "WTMP" or "DEWP" => 999,
        "PRES" or "BAR" => 9999,
        _ => double.NaN,
    };
}
