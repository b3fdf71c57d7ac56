namespace Tailfit.Data;

/// <summary>What a publisher's format settles, so that the user need not. Options take precedence.</summary>
internal sealed record Convention
{
    // A format is asked only if the table has one of its telling columns, so that a plain file starts without compiling them all.
    private static readonly Format[] Formats =
    [
        new(["peak_va"], Usgs.Peaks),
        new(["site_no"], Usgs.TimeSeries),
        new(["monitoring_location_id", "qualifier"], Usgs.WaterData),
        new(["hh"], Ndbc.Of),
        new(["YYYY-MM-DD", "YYYY-MM", "Original"], Grdc.Of),
        new(["SYM"], Hydat.Of),
        new(["MESS_DATUM", "MESS_DATUM_BEGINN"], Dwd.Of),
        new(["STN"], Knmi.Of),
        new(["Product_code", "Bureau_of_Meteorology_station_number", "Quality", "Day"], Bom.Of),
    ];

    /// <summary>The value column.</summary>
    public string? Column { get; init; }

    /// <summary>The name of the series, where the file has one station and names it above the table.</summary>
    public string? Station { get; init; }

    /// <summary>The column of site numbers.</summary>
    public string? By { get; init; }

    /// <summary>The columns that tell quantities apart, such as flow from stage. Their groups are never joined.</summary>
    public IReadOnlyList<string> Quantities { get; init; } = [];

    /// <summary>The column that gives each row's unit, or −1.</summary>
    public int UnitColumn { get; init; } = -1;

    public IReadOnlyList<string> Time { get; init; } = [];

    /// <summary>The first two digits of a year that is written with two.</summary>
    public string? Century { get; init; }

    /// <summary>The codes of the column at a given position.</summary>
    public Func<int, ColumnCodes> CodesOf { get; init; } = _ => ColumnCodes.None;

    /// <summary>
    /// For a format whose columns change from one part of a file to the next: the name by which a column is known in all of them.
    /// </summary>
    public Func<string, string>? LastingName { get; init; }

    /// <summary>Whether the format's decimal mark is the point, unless the file was saved again with commas.</summary>
    public bool UsesPoint { get; init; }

    /// <summary>Recognizes the publisher of a table by its column names and comments.</summary>
    public static Convention Of(Layout layout)
    {
        foreach (Format format in Formats)
        {
            foreach (string name in format.TellingColumns)
            {
                if (layout.Names.Length > 1 && layout.IndexOf(name) >= 0 && format.Recognize(layout) is { } convention)
                {
                    return convention;
                }
            }
        }

        return new();
    }

    private sealed record Format(string[] TellingColumns, Func<Layout, Convention?> Recognize);
}
